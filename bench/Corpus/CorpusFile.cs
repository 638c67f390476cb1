using System.Text.Encodings.Web;
using System.Text.Json;
using Deid.Pipeline;

namespace Deid.Bench.Corpus;

/// <summary>Generated notes on disk, in the format of the file's extension.</summary>
internal sealed record CorpusFile(string Path, int Notes, long Identifiers)
{
    public const string Records = ".text";
    public const string Csv = ".csv";
    public const string JsonLines = ".jsonl";

    public double Megabytes { get; } = new FileInfo(Path).Length / 1e6;

    public static CorpusFile Write(CorpusPlan plan, string path) => Write(NoteGenerator.Generate(plan), path);

    public static CorpusFile Write(IEnumerable<GeneratedNote> notes, string path)
    {
        (string header, Func<GeneratedNote, string> spell) = FormatOf(System.IO.Path.GetExtension(path));
        (int count, long identifiers) = (0, 0);
        using (StreamWriter file = new(path, new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write, BufferSize = 1 << 20 }))
        {
            file.Write(header);
            foreach (GeneratedNote note in notes)
            {
                file.Write(spell(note));
                (count, identifiers) = (count + 1, identifiers + note.Identifiers);
            }
        }

        return new(path, count, identifiers);
    }

    public static byte[] InMemory(IEnumerable<GeneratedNote> notes, string extension)
    {
        (string header, Func<GeneratedNote, string> spell) = FormatOf(extension);
        return System.Text.Encoding.UTF8.GetBytes(string.Concat(notes.Select(spell).Prepend(header)));
    }

    private static (string Header, Func<GeneratedNote, string> Spell) FormatOf(string extension) => extension switch
    {
        Records => ("", note => $"START_OF_RECORD={note.Patient}||||{note.Id}||||{note.Date:MM/dd/yyyy}||||\n{note.Text}||||END_OF_RECORD\n\n"),
        Csv => ("id,patient_id,date,kind,text\n", note => $"{note.Id},{note.Patient},{note.Date:O},{note.Kind},\"{note.Text.Replace("\"", "\"\"")}\"\n"),
        JsonLines => ("", note =>
            $$"""{"id":{{note.Id}},"patient_id":{{note.Patient}},"date":"{{note.Date:O}}","kind":"{{note.Kind}}","text":"{{Escape(note.Text)}}"}""" + "\n"),
        _ => throw new UsageException($"the name of a corpus must end in {Records}, {Csv} or {JsonLines}"),
    };

    private static string Escape(string text) => JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping).Value;
}
