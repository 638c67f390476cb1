using System.Text;
using Deid.Matching.Findings;
using Deid.Matching.Settings;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>A patient's known identifiers, in that patient's notes.</summary>
internal sealed class KnownPatientFilter(DetectorSettings settings) : IFilter
{
    /// <summary>Shorter names are one edit from too many abbreviations.</summary>
    private const int ShortestForTypos = 6;

    public string Name => "known patients";

    public void Find(Scan scan)
    {
        KnownPatients known = settings.KnownPatients;
        for (int index = known.First(scan.PatientId); index >= 0; index = known[index].Next)
        {
            KnownPatients.Entry entry = known[index];
            if (KnownPatients.IsName(entry.Tag))
                FindName(scan, known.Text(entry), entry.Tag);
            else
                FindValue(scan, known.Text(entry), entry.Tag);
        }
    }

    private static void FindName(Scan scan, ReadOnlySpan<byte> name, Tag tag)
    {
        Passage passage = scan.Passage;
        ulong key = WordKey.Of(name);
        for (int index = Passage.First; index < passage.End; index++)
        {
            ref Token token = ref passage[index];
            if (token.Key == key)
                scan.ListedWords.Add(new(index, tag, "a known name of this patient"));
            else if (!token.Kind.IsOrdinary() && IsVariant(passage.Bytes(index), name))
                scan.ListedWords.Add(new(index, tag, "one edit from a known name of this patient"));
        }
    }

    private static bool IsVariant(ReadOnlySpan<byte> word, ReadOnlySpan<byte> name)
    {
        if (Math.Abs(word.Length - name.Length) > 1)
            return false;
        int same = 0;
        while (same < Math.Min(word.Length, name.Length) && (word[same] | 0x20) == name[same])
            same++;
        if (name.Length < ShortestForTypos)
            return name.Length > 2 && same == name.Length && word.Length > same && (word[same] | 0x20) == 's';
        word = word[same..];
        name = name[same..];
        if (word.Length != name.Length)
            return word.Length > name.Length ? Ascii.EqualsIgnoreCase(word[1..], name) : Ascii.EqualsIgnoreCase(word, name[1..]);
        bool swapped = word.Length > 1 && (word[0] | 0x20) == name[1] && (word[1] | 0x20) == name[0];
        int edited = Math.Min(swapped ? 2 : 1, word.Length);
        return Ascii.EqualsIgnoreCase(word[edited..], name[edited..]);
    }

    // Spaces and punctuation do not count, so 6175550100 matches (617) 555-0100.
    private static void FindValue(Scan scan, ReadOnlySpan<byte> value, Tag tag)
    {
        Passage passage = scan.Passage;
        for (int first = Passage.First; first < passage.End; first++)
        {
            if ((passage.Text.Bytes[passage[first].Start] | 0x20) != value[0])
                continue;
            int matched = 0;
            for (int last = first; last < passage.End && Advance(passage.Bytes(last), value, ref matched); last++)
            {
                if (matched < value.Length)
                    continue;
                int start = PhoneFilter.StartOf(passage, first, last);
                scan.FoundText(start, passage[last].End, tag, "a known identifier of this patient");
                break;
            }
        }
    }

    private static bool Advance(ReadOnlySpan<byte> token, ReadOnlySpan<byte> value, ref int matched)
    {
        foreach (byte letter in token)
        {
            if (letter != '\'' && (matched == value.Length || (letter | 0x20) != value[matched++]))
                return false;
        }

        return true;
    }
}
