using System.Text;
using System.Text.Json;

namespace Deid.Pipeline.Tests;

internal sealed record InventedNote(int Id, int Patient, DateOnly Date, string Text);

/// <summary>Seeded notes of interleaved patients, with all that a format must escape, in each format.</summary>
internal static class InventedNotes
{
    private static readonly string[] Names =
        ["Okoro", "Vanterpool", "Brennecke", "Núñez", "Ashgrove", "Foley", "Walker", "Zabrowski"];
    private static readonly string[] Sentences =
    [
        "Dr. {0} aware.", "Plan per {0} unchanged.", "Seen 12/30/2018, again on March 3.",
        "Call 617-555-0142.", "States \"no pain\", resting.",
        "Height 5'10\"; see C:\\notes\\n.", "\n", "\r\n", "Tolerating feeds\tat goal 😀.",
            "K=3.9 | Mg=2.0", "Daughter Marisol {0} visited.",
    ];

    public static List<InventedNote> Make(int count, int seed)
    {
        Random random = new(seed);
        return [.. Enumerable.Range(1, count).Select(id => new InventedNote(id, random.Next(1, 2 + (count / 5)),
            new DateOnly(2019, 1, 1).AddDays(random.Next(300)),
            string.Join(' ', random.GetItems(Sentences, random.Next(7)).Select(text =>
                text.Replace("{0}", Names[random.Next(Names.Length)])))))];
    }

    /// <param name="extension">text, csv, tsv or jsonl.</param>
    public static byte[] As(string extension, IEnumerable<InventedNote> notes)
    {
        string separator = extension == "tsv" ? "\t" : ",";
        string header = extension is "csv" or "tsv"
            ? string.Join(separator, "id", "patient_id", "date", "text", "unit") + "\n"
            : "";
        return Encoding.UTF8.GetBytes(header + string.Concat(notes.Select(note => extension switch
        {
            "text" =>
                $"START_OF_RECORD={note.Patient}||||{note.Id}||||{note.Date:MM/dd/yyyy}||||\n{note.Text}||||END_OF_RECORD\n\n",
            "jsonl" => $$"""{"id":{{note.Id}},"patient_id":"{{note.Patient}}","date":"{{note.Date:O}}","text":"{{JsonEncodedText.Encode(note.Text)}}"}""" + "\n",
            _ => string.Join(separator, note.Id, note.Patient, $"{note.Date:O}", $"\"{note.Text.Replace("\"", "\"\"")}\"", "MICU")
                + "\n",
        })));
    }
}
