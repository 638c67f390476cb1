using System.Runtime.InteropServices;
using Deid.Matching.Findings;
using Deid.Matching.Model;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning;

/// <summary>What was decided about one word.</summary>
internal struct Verdict
{
    public int Index;

    /// <summary>From the word and its context alone.</summary>
    public Score Own;

    /// <summary>With the evidence of a removed neighbour, if that gave more.</summary>
    public Score Best;

    /// <summary>The neighbour that gave <see cref="Best"/>, or 0.</summary>
    public int From;
    public Link Link;
    public WordClass FromClass;

    /// <summary>Set if a list removes the word outright.</summary>
    public Tag? ListTag;

    public readonly bool Removed => Best.Identifier > 0;
}

/// <summary>
/// Names, places and organisations. Each word that passes the <see cref="Gate"/> is weighed alone; then every removed
/// word has its neighbours weighed again, outwards, until no more fall. <see cref="WordRuns"/> makes the findings.
/// </summary>
internal sealed class WordFilter(WeightTable weights, Spelling spelling) : IFilter
{
    private const int Certain = 2000;
    private readonly List<Verdict> _verdicts = [];
    private readonly Stack<int> _unspread = [];
    private int[] _candidates = [];

    // For each token, one more than the place of its verdict; 0 if it has none.
    private int[] _places = [];

    public string Name => "names and places";

    public void Find(Scan scan)
    {
        Passage passage = scan.Passage;
        if (_places.Length < passage.Tokens.Length)
            (_places, _candidates) = (new int[passage.Tokens.Length], new int[passage.Tokens.Length]);
        Array.Clear(_places, 0, passage.End);
        _verdicts.Clear();
        foreach (ListedWord listed in scan.ListedWords)
            RemoveListed(scan, listed);
        foreach (int index in _candidates.AsSpan(0, Gate.Select(passage, spelling, _candidates)))
            VerdictOn(passage, index);
        while (_unspread.TryPop(out int removed))
        {
            Spread(passage, removed, 1);
            Spread(passage, removed, -1);
        }

        Span<Verdict> verdicts = CollectionsMarshal.AsSpan(_verdicts);
        verdicts.Sort(static (left, right) => left.Index - right.Index);
        WordRuns.Report(scan, verdicts);
        if (scan.Detail == Detail.Evidence)
            _verdicts.Where(verdict => verdict.ListTag is null).ToList().ForEach(verdict => Explain(scan, verdict));
    }

    private void RemoveListed(Scan scan, ListedWord listed)
    {
        ref Token token = ref scan.Passage[listed.Index];
        if (_places[listed.Index] != 0 || token.IsClaimed)
            return;
        PhiType type = scan.Tags.TypeOf(listed.Tag);
        Score score = new(Certain, type == PhiType.Place ? Certain : -Certain, type == PhiType.Org ? Certain : -Certain);
        Add(new() { Index = listed.Index, Own = score, Best = score, ListTag = listed.Tag });
        if (scan.Detail == Detail.Evidence)
            scan.Weighings.Add(new(token.Start, token.End, listed.Tag, Removed: true, Score: null, [new(listed.Reason, 0)]));
    }

    private ref Verdict VerdictOn(Passage passage, int index)
    {
        if (_places[index] == 0)
        {
            Adder adder = new(weights);
            WordEvidence.Observe(passage, index, spelling, ref adder);
            Score score = adder.Total + new Score(FixedEvidence.OfWord(passage, index, named: null), 0, 0);
            Add(new() { Index = index, Own = score, Best = score });
        }

        return ref CollectionsMarshal.AsSpan(_verdicts)[_places[index] - 1];
    }

    private void Add(Verdict verdict)
    {
        _verdicts.Add(verdict);
        _places[verdict.Index] = _verdicts.Count;
        if (verdict.Removed)
            _unspread.Push(verdict.Index);
    }

    private void Spread(Passage passage, int from, int step)
    {
        ref Verdict source = ref VerdictOn(passage, from);
        (WordClass removed, int cameFrom) = (source.Best.Class, source.From);
        if (!JoinEvidence.TryReach(passage, from, step, out int index, out Link link) || index == cameFrom)
            return;
        ref Verdict verdict = ref VerdictOn(passage, index);
        Adder adder = new(weights);
        JoinEvidence.Observe(passage, index, from, link, removed, ref adder);
        Score joined = verdict.Own + adder.Total;
        if (joined.Identifier <= verdict.Best.Identifier || verdict.ListTag is not null)
            return;
        if (!verdict.Removed && joined.Identifier > 0)
            _unspread.Push(index);
        (verdict.Best, verdict.From, verdict.Link, verdict.FromClass) = (joined, from, link, removed);
    }

    private void Explain(Scan scan, Verdict verdict)
    {
        Passage passage = scan.Passage;
        List<Observation> seen = [];
        List<Evidence> named = [];
        Recorder recorder = new(seen);
        WordEvidence.Observe(passage, verdict.Index, spelling, ref recorder);
        if (verdict.From != 0)
            JoinEvidence.Observe(passage, verdict.Index, verdict.From, verdict.Link, verdict.FromClass, ref recorder);
        FixedEvidence.OfWord(passage, verdict.Index, named);
        int score = verdict.Best.Identifier;
        named = Explainer.Rank(passage, verdict.Index, seen, weights, named, score);
        scan.Weighings.Add(new(passage[verdict.Index].Start, passage[verdict.Index].End, Tag.AmbiguousName, verdict.Removed, score / 100.0, named));
    }
}
