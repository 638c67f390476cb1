using System.Collections;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using Deid.Pipeline;
using Deid.Trainer;

namespace Deid.Bench.Corpus;

/// <param name="Id">Counts the corpus's notes from 1.</param>
/// <param name="Labels">Where the identifiers are in the text.</param>
internal sealed record GeneratedNote(int Id, int Patient, DateOnly Date, string Kind, string Text, Range[] Labels)
{
    public int Identifiers => Labels.Length;
}

/// <summary>Recombines the sentences of the labelled notes, with fresh numbers, identifiers and typos. No paragraph repeats.</summary>
internal sealed class NoteGenerator
{
    private const int CharactersForTypo = 800;
    private const int SeenBits = 1 << 30;
    private static readonly DateOnly FirstAdmission = new(2012, 1, 1);

    private readonly Kind[] _kinds = [new("icu", IdentifiersInKb: 4.5), new("prose", IdentifiersInKb: 2.2)];
    private readonly CorpusPlan _plan;
    private readonly Random _random;
    private readonly FreshIdentifiers _fresh;
    private readonly BitArray _seen = new(SeenBits);
    private readonly StringBuilder _text = new(4096);
    private readonly List<Range> _labels = [];

    private NoteGenerator(CorpusPlan plan)
    {
        (_plan, _random) = (plan, new(plan.Seed));
        _fresh = new(_random, plan.Seed);
    }

    public static IEnumerable<GeneratedNote> Generate(CorpusPlan plan)
    {
        NoteGenerator generator = new(plan);
        int[] notesOfPatient = new int[plan.Patients];
        long bytes = 0;
        for (int count = 0; count < plan.Notes && bytes < plan.TextBytes; count++)
        {
            GeneratedNote note = generator.Next(count + 1, notesOfPatient);
            bytes += Encoding.UTF8.GetByteCount(note.Text);
            yield return note;
        }
    }

    private GeneratedNote Next(int id, int[] notesOfPatient)
    {
        int patient = _random.Next(_plan.Patients);
        DateOnly day = FirstAdmission.AddDays((_fresh.Draw(patient, int.MinValue) % 3650) + Math.Min(3650, notesOfPatient[patient]++ / 3));
        Kind kind = _kinds[id % 2];
        SentencePool pool = Choose(kind.Pools);
        _text.Clear();
        _labels.Clear();
        for (int length = _random.Next(500, 2150); _text.Length < length;)
            AddNewParagraph(pool, kind, patient, day);
        kind.Owed = kind.OwedAfter(_text.Length, _labels.Count);
        return new(id, patient + 1, day, kind.Name, _text.ToString(0, _text.Length - 1), [.. _labels]);
    }

    private SentencePool Choose(SentencePool[] pools)
    {
        int draw = _random.Next(pools.Sum(pool => pool.Count));
        return pools.First(pool => (draw -= pool.Count) < 0);
    }

    // One bit stands for every paragraph with its hash. A new one is now and then drawn again; an old one always is.
    private void AddNewParagraph(SentencePool pool, Kind kind, int patient, DateOnly day)
    {
        (int start, int identifiers) = (_text.Length, _labels.Count);
        for (int attempt = 0; attempt < 1000; attempt++)
        {
            _text.Length = start;
            CollectionsMarshal.SetCount(_labels, identifiers);
            for (int end = start + _random.Next(150, 450); _text.Length < end;)
            {
                Sentence[] choices = kind.OwedAfter(_text.Length, _labels.Count) > 8 * _random.NextDouble() ? pool.WithIdentifiers : pool.Plain;
                Add(choices[_random.Next(choices.Length)], pool.Case, patient, day);
            }

            _text.Length--;
            int bit = (int)(XxHash3.HashToUInt64(MemoryMarshal.AsBytes(_text.ToString(start, _text.Length - start).AsSpan())) % SeenBits);
            if (_seen[bit])
                continue;
            _seen[bit] = true;
            _text.Append("\n\n");
            return;
        }

        throw new UsageException("the corpus is too large to keep its paragraphs distinct");
    }

    private void Add(Sentence sentence, LetterCase letters, int patient, DateOnly day)
    {
        foreach (Piece piece in sentence.Pieces)
        {
            if (piece.Type is null)
                AddWithTypo(piece.Text);
            else if (piece.Type == SentencePool.Number)
                _text.Append(piece.Text.AsSpan()[..^1]).Append((char)('0' + _random.Next(10)));
            else
                _labels.Add(_text.Length.._text.Append(InCase(_fresh.For(piece, patient, day), letters)).Length);
        }
    }

    private static string InCase(string text, LetterCase letters) => letters switch
    {
        LetterCase.Upper => text.ToUpperInvariant(),
        LetterCase.Lower => text.ToLowerInvariant(),
        _ => text,
    };

    private void AddWithTypo(string text)
    {
        int at = _random.Next(1, CharactersForTypo);
        if (at + 1 >= text.Length || !char.IsAsciiLetter(text[at - 1]) || !char.IsAsciiLetter(text[at]) || !char.IsAsciiLetter(text[at + 1]))
        {
            _text.Append(text);
            return;
        }

        (char one, char next) = (text[at], text[at + 1]);
        char stray = (char)((char.IsUpper(one) ? 'A' : 'a') + _random.Next(26));
        string typo = _random.Next(4) switch { 0 => $"{next}", 1 => $"{next}{one}", 2 => $"{one}{one}{next}", _ => $"{stray}{next}" };
        _text.Append(text.AsSpan(0, at)).Append(typo).Append(text.AsSpan(at + 2));
    }

    private sealed record Kind(string Name, double IdentifiersInKb)
    {
        public SentencePool[] Pools { get; } = SentencePool.Load(Name);

        /// <summary>How many identifiers the notes so far lack. Carrying it on keeps the rate exact, while single notes vary.</summary>
        public double Owed { get; set; }

        public double OwedAfter(int characters, int identifiers) => Owed + (IdentifiersInKb * characters / 1000) - identifiers;
    }
}
