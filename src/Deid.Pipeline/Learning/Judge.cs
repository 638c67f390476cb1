using System.Text;
using Deid.Matching.Learning;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Pipeline.Learning;

/// <summary>A line of a learned list, with what speaks for it.</summary>
internal sealed record Entry(string File, string Text, long Uses, Usage Usage, string Reason);

/// <summary>
/// Decides which list each word belongs on. It goes by the share of a word's uses that look like an identifier, never
/// by their count, so a common word's rare false cues weigh as little in a large archive as in a small one.
/// </summary>
internal sealed class Judge(WordTable words, IReadOnlyDictionary<ulong, Usage> usages, long[] uses)
{
    public const string Proposals = "keep.proposed.txt";
    private const string Facilities = "lists/stripped_hospitals.txt";

    /// <summary>A name that is used more often than this has a cue somewhere.</summary>
    private const int MostUncuedUses = 3;
    private const int JargonPatients = 4;

    public IEnumerable<Entry> Entries()
    {
        List<Entry> entries = [.. usages.Values.SelectMany(usage => usage.IsPhrase ? OfPhrase(usage) : OfWord(usage))];
        entries.AddRange(entries.Where(entry => entry.File == Facilities).SelectMany(Acronyms).ToList());
        return entries.OrderBy(entry => entry.File == Proposals)
            .ThenBy(entry => entry.File.Contains("_ambig", StringComparison.Ordinal))
            .ThenByDescending(entry => entry.Usage.Belief).ThenBy(entry => entry.Usage.Text, StringComparer.Ordinal)
            .DistinctBy(entry => entry.Text)
            .OrderBy(entry => entry.File, StringComparer.Ordinal).ThenBy(entry => entry.Text, StringComparer.Ordinal);
    }

    /// <summary>Whether a patient's name may be removed from all of that patient's notes, whatever stands around it.</summary>
    public bool IsSafeAsKnownName(PatientNames.Name name) =>
        usages.TryGetValue(name.Key, out Usage usage)
            ? usage.Use is Use.Family or Use.Person && Share(usage) >= (IsOrdinary(usage) ? 70 : 30)
                && words[name.Word].InNotes <= 3
            : name.Word == 0;

    public bool TryFind(ulong key, out Usage usage) => usages.TryGetValue(key, out usage);

    public long UsesOf(in Usage usage) => Math.Max(usage.Sightings, uses[usage.Word]);

    private long Share(in Usage usage) => usage.Belief / UsesOf(usage);

    private bool IsOrdinary(in Usage usage) => words[usage.Word].Kind.IsOrdinary();

    private IEnumerable<Entry> OfWord(Usage usage)
    {
        WordInfo word = words[usage.Word];
        if (IsVocabulary(word) || (usage.Use == Use.Family && usage.Patients == 1))
            yield break;
        string ambiguous = usage.Use < Use.Town ? "lists/local_names_ambig.txt" : "lists/local_places_ambig.txt";
        if (IsSure(usage, word))
            yield return new(ListOf(usage, word), usage.Text, UsesOf(usage), usage, "most uses are identifiers");
        else if (IsSuspect(usage, word))
            yield return new(ambiguous, usage.Text, UsesOf(usage), usage, "some uses look like identifiers");
        else if (!IsOrdinary(usage) && usage is { Cues: 0, Patients: >= JargonPatients } && Share(usage) < 20 && word.Name < 4)
            yield return new(Proposals, usage.Text, UsesOf(usage), usage, "many patients and no cue");
    }

    // Listing a word removes many of its other uses. The more uses there are, the more of them are surely plain.
    private static long LeastShare(long uses) => Math.Clamp((uses - 3) * 8, 10, 70);

    private static bool IsVocabulary(in WordInfo word) =>
        word.Kind is WordKind.Grammar or WordKind.FrequentWord || (word.Lists & Lists.Regions) != 0
        || (word.Cues & ~(Cue.FacilityPart | Cue.Geography | Cue.Month)) != 0;

    private bool IsSure(in Usage usage, in WordInfo word)
    {
        // These go on general lists, and a long one of those does not decide about words with a plain use.
        if (usage.Use is Use.Family or Use.Person or Use.Company && (IsOrdinary(usage) || word.Clinical != Clinical.None))
            return false;
        if (IsOrdinary(usage))
            return Share(usage) >= 85 && usage.CuesAlone >= 2 && word.InNotes <= 1;
        long uses = UsesOf(usage);
        bool enough = usage.Cues > 0 ? uses > 1 || usage.Use != Use.Person : uses is > 1 and <= MostUncuedUses;
        return enough && usage.Text.Length > 2 && Share(usage) >= Math.Clamp(LeastShare(uses) + 10, usage.Cues > 0 ? 30 : 40, 55);
    }

    private bool IsSuspect(in Usage usage, in WordInfo word)
    {
        (long uses, long share) = (UsesOf(usage), Share(usage));
        if (usage.Cues == 0)
            return uses is > 1 and <= MostUncuedUses && share >= 30 && word.InNotes <= 2;
        return share >= Math.Max(LeastShare(uses), word.InNotes >= 4 ? 25 : 0) && (usage.CuesAlone > 0 || word.InNotes <= 1);
    }

    private static string ListOf(in Usage usage, in WordInfo word) => usage.Use switch
    {
        Use.Staff => usage.FirstNameLead > 0 ? "lists/doctor_first_names.txt" : "lists/doctor_last_names.txt",
        Use.Family or Use.Person when usage.FirstNameLead <= 0 => "lists/last_names_unambig.txt",
        Use.Family or Use.Person => word.Male > word.Female ? "lists/male_names_unambig.txt" : "lists/female_names_unambig.txt",
        Use.Town => "lists/local_places_unambig.txt",
        Use.Ward => "lists/ward_names.txt",
        Use.Company => "lists/company_names_unambig.txt",
        _ => Facilities,
    };

    // The phrase, and what is left of it without "care center" and the like.
    private IEnumerable<Entry> OfPhrase(Usage usage)
    {
        string[] parts = usage.Text.Split(' ');
        for (int length = parts.Length; length >= 2 && usage.Cues > 0; length--)
        {
            // No phrase has more plain uses than its rarest word, and only the words are counted.
            long plain = parts[..length].Min(PlainUses);
            long phraseUses = usage.Sightings + plain;
            bool seldomCued = usage.Cues * 100L < phraseUses * Math.Min(LeastShare(phraseUses), 50);
            if (seldomCued || parts[..length].All(IsGeneric) || IsGrammar(parts[length - 1]))
                yield break;
            string reason = length == parts.Length ? "found whole" : $"short for {usage.Text}";
            yield return new(ListOf(usage, default), string.Join(' ', parts[..length]), phraseUses, usage, reason);
            if (!IsGeneric(parts[length - 1]))
                yield break;
        }
    }

    private IEnumerable<Entry> Acronyms(Entry facility)
    {
        string acronym = string.Concat(facility.Text.Split(' ').Where(part => !IsGrammar(part)).Select(part => part[0]));
        if (acronym.Length >= 3 && usages.TryGetValue(KeyOf(acronym), out Usage usage) && !IsOrdinary(usage) && Share(usage) >= 5)
            yield return new(Facilities, acronym, UsesOf(usage), usage, $"the initials of {facility.Text}");
    }

    private static ulong KeyOf(string word)
    {
        string stem = word.EndsWith("'s", StringComparison.Ordinal) ? word[..^2] : word;
        return WordKey.Of(Encoding.ASCII.GetBytes(stem.Replace("'", "", StringComparison.Ordinal)));
    }

    private WordInfo Info(string word) => words[words.Find(KeyOf(word))];

    private bool IsGrammar(string word) => (Info(word).Cues & Cues.Grammar) != 0;

    private bool IsGeneric(string word) =>
        (Info(word).Cues & (Cues.Establishment | Cue.FacilityPart | Cues.Grammar | Cue.Service)) != 0;

    private long PlainUses(string word) => usages.TryGetValue(KeyOf(word), out Usage usage)
        ? UsesOf(usage) - usage.Sightings + usage.Count(Use.Plain)
        : char.IsAsciiDigit(word[0]) ? long.MaxValue : uses[words.Find(KeyOf(word))];
}
