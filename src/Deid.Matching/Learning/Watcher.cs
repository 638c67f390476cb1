using Deid.Matching.Findings;
using Deid.Matching.Scanning;
using Deid.Matching.Scanning.Patterns;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Learning;

/// <summary>One worker of a learning pass: it runs the detector, and reports how each word was used.</summary>
internal sealed class Watcher
{
    private const int LongestText = 80;
    private const int MostTenths = 50;

    // The belief in per cent for each score from -5 to 5, in steps of a tenth.
    private static readonly byte[] Percents =
        [.. Enumerable.Range(-MostTenths, (2 * MostTenths) + 1)
            .Select(tenths => (byte)Math.Round(100 / (1 + Math.Exp(-tenths / 10.0))))];

    private readonly Finder _finder;
    private readonly WordFilter _words;

    // Counts stay in single bytes, which the processor's cache holds, until they wrap round.
    private readonly byte[] _recentUses;
    private readonly long[] _wraps;

    public Watcher(Detector detector)
    {
        _finder = detector.CreateFinder();
        _words = _finder.Chain.OfType<WordFilter>().Single();
        (_recentUses, _wraps) = (new byte[detector.Lexicon.Words.Count], new long[detector.Lexicon.Words.Count]);
    }

    /// <summary>Every use of a listed word, weighed or not.</summary>
    public long UsesOf(int word) => (_wraps[word] * 256) + _recentUses[word];

    public void Watch(ReadOnlySpan<byte> note, Sightings sightings)
    {
        _finder.Scan.StartNote([], recordDate: null, Detail.None);
        while (!note.IsEmpty)
        {
            int space = note.Length > Finder.PassageBytes ? note[..Finder.PassageBytes].LastIndexOfAny(" \n"u8) : note.Length;
            int length = space > 0 ? space : Finder.PassageBytes;
            _finder.Read(note[..length]);
            foreach (IFilter filter in _finder.Chain)
            {
                // Numbers teach next to nothing about words.
                if (filter is not (DoubtFilter or YearFilter or NumericDateFilter or PhoneFilter or AgeFilter))
                    filter.Find(_finder.Scan);
            }

            Report(_finder.Scan, sightings);
            note = note[length..];
        }
    }

    private void Report(Scan scan, Sightings sightings)
    {
        Passage passage = scan.Passage;
        byte[] recent = _recentUses;
        foreach (ref Token token in passage.Tokens.AsSpan(Passage.First, passage.End - Passage.First))
        {
            if (++recent[token.Word] == 0)
                _wraps[token.Word]++;
        }

        foreach (ref readonly Verdict verdict in _words.Verdicts)
        {
            ref Token token = ref passage[verdict.Index];
            int percent = Percents[Math.Clamp(verdict.Score / 10, -MostTenths, MostTenths) + MostTenths];
            if (token.Length is < 2 or > LongestText || verdict.ListTag is not null || (percent <= 1 && token.Kind.IsOrdinary()))
                continue;
            Use use = verdict.RunFirst == 0 ? Use.Plain : UseOf(scan, verdict);
            bool alone = use < Use.Town || use == Use.Ward || verdict.RunFirst == verdict.RunLast;
            NameRole role = use == Use.Plain ? NameRole.None : scan.Tags.RoleOf(verdict.Tag);
            sightings.Add(new(token.Key, token.Word, 0, 0, percent, use, role, alone), passage.Bytes(verdict.Index));
            bool startsPhrase = !alone && verdict.Index == verdict.RunFirst && passage[verdict.Index + 1].Gap != Gap.None;
            if (startsPhrase && passage[verdict.RunLast].End - token.Start <= LongestText)
            {
                ReadOnlySpan<byte> phrase = passage.Text.Span[token.Start..passage[verdict.RunLast].End];
                sightings.Add(new(0, 0, 0, 0, percent, use, role, Alone: true), phrase);
            }
        }
    }

    private static Use UseOf(Scan scan, in Verdict verdict)
    {
        Passage passage = scan.Passage;
        (int before, int after) = (verdict.RunFirst - 1, verdict.RunLast + 1);
        if (scan.Tags.TypeOf(verdict.Tag) != PhiType.Name)
        {
            return passage[verdict.RunFirst + 1].IsNumber && verdict.RunLast > verdict.RunFirst ? Use.Ward
                : verdict.Tag == Tag.Hospital ? Use.Facility
                : verdict.Tag is Tag.Company or Tag.University ? Use.Company
                : Use.Town;
        }

        bool family = passage.Follows(verdict.RunFirst, Cue.Relation, 2)
            || passage.Is(before, Cue.WeakTitle | Cue.Patient) || passage.Is(before, "mrs"u8)
            || (passage.Is(after, Cue.Relation) && passage[after].Gap.Has(Gap.Open));
        bool staff = passage.Is(before, Cues.Titles | Cue.Role | Cue.Credential | Cue.Service)
            || passage.Is(after, Cue.Credential | Cue.Role)
            || passage.Is(after, "aware"u8) || passage.Is(before, "per"u8) || passage.Is(before, "by"u8);
        return family ? Use.Family : staff ? Use.Staff : Use.Person;
    }
}
