using System.Runtime.CompilerServices;
using Deid.Matching.Findings;
using Deid.Matching.Model;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning;

/// <summary>
/// A word that a list removes outright. It still goes through <see cref="WordFilter"/>, to take its neighbours along.
/// </summary>
internal readonly record struct ListedWord(int Index, Tag Tag, string Reason);

/// <summary>What the filters share about one passage: the tokens that wake them, and what they have found.</summary>
internal sealed class Scan(Passage passage, TagSet tags)
{
    private const Listed TriggerLists = Listed.Trigger | Lists.Unambiguous | Lists.Regions | Listed.Holiday | Listed.StateCode;
    private int[] _numbers = [];
    private int[] _cueWords = [];
    private int _numberCount;
    private int _cueWordCount;
    private byte[] _patientId = [];
    private int _patientIdLength;

    public Passage Passage => passage;

    public TagSet Tags => tags;

    public ReadOnlySpan<byte> PatientId => _patientId.AsSpan(0, _patientIdLength);

    public DateOnly? RecordDate { get; private set; }

    public Detail Detail { get; private set; }

    public ReadOnlySpan<int> Numbers => _numbers.AsSpan(0, _numberCount);

    /// <summary>The tokens whose cue or list wakes a filter.</summary>
    public ReadOnlySpan<int> CueWords => _cueWords.AsSpan(0, _cueWordCount);

    public List<Doubt> Doubts { get; } = [];

    public List<ListedWord> ListedWords { get; } = [];

    /// <summary>Findings, suspects and lessons in any order, with offsets into the folded text.</summary>
    public List<Hit> Hits { get; } = [];

    public List<Hit> Kept { get; } = [];

    public List<Weighing> Weighings { get; } = [];

    public void StartNote(ReadOnlySpan<byte> patientId, DateOnly? recordDate, Detail detail)
    {
        if (_patientId.Length < patientId.Length)
            _patientId = new byte[patientId.Length * 2];
        patientId.CopyTo(_patientId);
        (_patientIdLength, RecordDate, Detail) = (patientId.Length, recordDate, detail);
    }

    public void StartPassage()
    {
        Doubts.Clear();
        ListedWords.Clear();
        Hits.Clear();
        Kept.Clear();
        Weighings.Clear();
        if (_numbers.Length < passage.Tokens.Length)
            (_numbers, _cueWords) = (new int[passage.Tokens.Length], new int[passage.Tokens.Length]);

        ref int numbers = ref _numbers[0], cueWords = ref _cueWords[0];
        int index = Passage.First, numberCount = 0, cueWordCount = 0;
        foreach (ref Token token in passage.Tokens.AsSpan(Passage.First, passage.End - Passage.First))
        {
            Unsafe.Add(ref numbers, (uint)numberCount) = Unsafe.Add(ref cueWords, (uint)cueWordCount) = index++;
            numberCount += (int)token.Shape >> 2;
            cueWordCount += Bit.Of(token.On(TriggerLists));
        }

        (_numberCount, _cueWordCount) = (numberCount, cueWordCount);
    }

    /// <summary>Records the tokens from <paramref name="first"/> to <paramref name="last"/> as one finding.</summary>
    /// <param name="reason">The rule that found it, or null if the caller explains it.</param>
    public void Found(int first, int last, Tag tag, string? reason) =>
        FoundText(passage[first].Start, passage[last].End, tag, reason);

    public void FoundText(int start, int end, Tag tag, string? reason)
    {
        WordKind kind = tags.TypeOf(tag) switch
        {
            PhiType.Date or PhiType.Year => WordKind.FoundDate,
            PhiType.Phone or PhiType.Email => WordKind.FoundPhone,
            PhiType.Place => WordKind.FoundPlace,
            _ => WordKind.FoundOther,
        };
        for (int index = TokenFrom(start); index < passage.End && passage[index].End <= end; index++)
        {
            (passage[index].Kind, passage[index].Flags) = (kind, passage[index].Flags | TokenFlags.Claimed);

            // The Dr of "12 Oak Dr" is no title.
            if (kind == WordKind.FoundPlace && passage.Is(index, Cue.Title))
                passage[index].Word = 0;
        }

        Hits.Add(new(start, end, tag));
        if (Detail == Detail.Evidence && reason is not null)
            Weighings.Add(new(start, end, tag, Removed: true, Score: null, [new(reason, 0)]));
    }

    /// <summary>The first token that starts at or after an offset.</summary>
    public int TokenFrom(int offset)
    {
        int low = Passage.First, high = passage.End;
        while (low < high)
        {
            int middle = (low + high) >> 1;
            (low, high) = passage[middle].Start < offset ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
