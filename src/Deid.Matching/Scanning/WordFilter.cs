using System.Runtime.InteropServices;
using Deid.Matching.Findings;
using Deid.Matching.Model;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning;

/// <summary>
/// Names, places and organisations. Each word that passes the <see cref="Gate"/> is weighed alone; then every removed
/// word has its neighbours weighed again, outwards, until no more fall. <see cref="WordRuns"/> makes the findings.
/// </summary>
internal sealed class WordFilter(Weights weights, Spelling spelling) : IFilter
{
    private const int Certain = 2000;
    private const int Plain = 800;

    /// <summary>A word removed by this much has nothing to gain from a neighbour of its own class.</summary>
    private const int Settled = 300;
    private readonly List<Verdict> _verdicts = [];
    private readonly Stack<int> _unspread = [];
    private KeyList _own;
    private KeyList _join;
    private int[] _candidates = [];

    // For each token, one more than the place of its verdict; 0 if it has none.
    private int[] _places = [];

    public string Name => "names and places";

    /// <summary>The last passage's verdicts, in the order of the text.</summary>
    public ReadOnlySpan<Verdict> Verdicts => CollectionsMarshal.AsSpan(_verdicts);

    public void Find(Scan scan)
    {
        Passage passage = scan.Passage;
        if (_places.Length < passage.Tokens.Length)
            (_places, _candidates) = (new int[passage.Tokens.Length], new int[passage.Tokens.Length]);
        Array.Clear(_places, 0, passage.End);
        _verdicts.Clear();
        foreach (ListedWord listed in scan.ListedWords)
            RemoveListed(scan, listed);
        foreach (int index in _candidates.AsSpan(0, weights.Gate.Select(passage, spelling, _candidates)))
            VerdictOn(passage, index);
        while (_unspread.TryPop(out int removed))
        {
            Spread(passage, removed, 1);
            Spread(passage, removed, -1);
        }

        Span<Verdict> verdicts = CollectionsMarshal.AsSpan(_verdicts);
        verdicts.Sort(static (left, right) => left.Index - right.Index);
        WordRuns.Report(scan, verdicts);
        if (scan.Detail != Detail.None)
            PassedOver.Report(scan, weights.Gate, _places);
        foreach (ref Verdict verdict in scan.Detail == Detail.Evidence ? verdicts : [])
        {
            if (verdict.ListTag is null)
                Explain(scan, verdict);
        }
    }

    private void RemoveListed(Scan scan, ListedWord listed)
    {
        ref Token token = ref scan.Passage[listed.Index];
        if (_places[listed.Index] != 0 || token.IsClaimed)
            return;
        PhiType type = scan.Tags.TypeOf(listed.Tag);
        ClassScore classes = new(type == PhiType.Place ? Certain : -Certain, type == PhiType.Org ? Certain : -Certain);
        Add(new() { Index = listed.Index, OwnScore = Certain, Score = Certain, Classes = classes, ListTag = listed.Tag });
        if (scan.Detail == Detail.Evidence)
            scan.Weighings.Add(new(token.Start, token.End, listed.Tag, Removed: true, Score: null, [new(listed.Reason, 0)]));
    }

    private ref Verdict VerdictOn(Passage passage, int index)
    {
        if (_places[index] == 0 && IsPlainlyAPerson(passage, index))
        {
            Add(new() { Index = index, OwnScore = Plain, Score = Plain, Classes = new(-Plain, -Plain) });
        }
        else if (_places[index] == 0)
        {
            ObserveOwn(passage, index);
            int score = weights.Identifier.Sum(_own.Keys) + FixedEvidence.OfWord(passage, index, named: null);
            Add(new()
            {
                Index = index,
                OwnScore = score,
                Score = score,
                Classes = score > 0 ? weights.Classify(_own.ClassKeys) : default,
            });
        }

        return ref CollectionsMarshal.AsSpan(_verdicts)[_places[index] - 1];
    }

    // "Dr. Okoro" and "wife Maria" are common and beyond doubt, so they skip the cost of weighing.
    private static bool IsPlainlyAPerson(Passage passage, int index)
    {
        ref Token token = ref passage[index];
        if (token.Kind.IsOrdinary() || !token.Gap.Within(Gap.Space | Gap.Period) || token.On(Listed.MedicalPhrase | Listed.Keep))
            return false;
        return passage.Is(index - 1, Cue.Title)
            ? token.Kind != WordKind.Typo && (token.Gap == Gap.Space || passage[index - 1].Length <= 4)
            : passage.Is(index - 1, Cue.Relation) && token.Gap == Gap.Space && passage.Info(index).Given >= 4;
    }

    private void ObserveOwn(Passage passage, int index)
    {
        _own.Clear();
        WordEvidence.Observe(passage, index, spelling, ref _own);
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
        (WordClass removed, int cameFrom) = (source.Classes.Class, source.From);
        if (!JoinEvidence.TryReach(passage, from, step, out int index, out Link link) || index == cameFrom)
            return;
        if (!JoinEvidence.IsWorthWeighing(passage, index, removed))
            return;
        ref Verdict verdict = ref VerdictOn(passage, index);
        if (verdict.ListTag is not null || (verdict.Score > Settled && verdict.Classes.Class == removed && link <= Link.Before))
            return;
        _join.Clear();
        JoinEvidence.Observe(passage, index, from, link, removed, ref _join);
        int score = verdict.OwnScore + weights.Identifier.Sum(_join.Keys);
        if (score <= verdict.Score)
            return;
        if (score > 0 && !verdict.Removed)
        {
            ObserveOwn(passage, index);
            verdict.Classes = weights.Classify(_own.ClassKeys);
            _unspread.Push(index);
        }

        verdict.Classes += score > 0 ? weights.Classify(_join.ClassKeys) : default;
        (verdict.Score, verdict.From, verdict.Link, verdict.FromClass) = (score, from, link, removed);
    }

    private void Explain(Scan scan, Verdict verdict)
    {
        Passage passage = scan.Passage;
        List<Observation> seen = [];
        List<Evidence> named = [];
        Recorder recorder = new(seen);
        if (IsPlainlyAPerson(passage, verdict.Index))
        {
            FixedEvidence.Add(named, "a title or a relation before a word that is only a name", Plain);
        }
        else
        {
            WordEvidence.Observe(passage, verdict.Index, spelling, ref recorder);
            FixedEvidence.OfWord(passage, verdict.Index, named);
        }

        if (verdict.From != 0)
            JoinEvidence.Observe(passage, verdict.Index, verdict.From, verdict.Link, verdict.FromClass, ref recorder);
        int score = verdict.Score;
        named = Explainer.Rank(passage, verdict.Index, seen, weights, named, score);
        (int start, int end) = (passage[verdict.Index].Start, passage[verdict.Index].End);
        scan.Weighings.Add(new(start, end, Tag.AmbiguousName, verdict.Removed, score / 100.0, named));
    }
}
