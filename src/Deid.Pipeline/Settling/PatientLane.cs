using System.Runtime.InteropServices;
using Deid.Matching.Findings;
using Deid.Matching.Memory;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Formats;

namespace Deid.Pipeline.Settling;

/// <summary>
/// The ordered stage, for one share of the patients: it settles each note against what the patient's earlier notes showed,
/// and numbers its tags. Lanes follow each other in the graph, so each works on another batch at the same time.
/// </summary>
/// <param name="numbersTags">False for masks, which need no numbers.</param>
/// <param name="recordsLessons">Whether to note each change of state in the batch, for a checkpoint.</param>
internal sealed class PatientLane(int index, int lanes, bool numbersTags, bool recordsLessons)
{
    private struct Patient
    {
        public PatientMemory? Memory;
        public TagNumbers Numbers;
    }

    // A lesson is the patient's key, the count of pairs, and pairs of a hit's key and either its tag or this mark.
    private const ulong Numbered = ulong.MaxValue;
    private const int LessonHead = 3;

    private readonly Dictionary<PatientKey, Patient> _patients = [];
    private readonly List<(int Row, Patient Patient)> _ahead = [];
    private Patient _passing;

    /// <summary>Keeps the reads of <see cref="Warm"/> from being optimised away.</summary>
    public ulong Warmth { get; private set; }

    public void Settle(ScrubBatch batch)
    {
        Warm(batch);
        foreach (ref Row row in batch.Rows)
        {
            if (lanes > 1 && row.Key.Lane(lanes) != index)
                continue;
            bool known = false;
            if (row.Patient.IsEmpty)
                SettlePassing(batch, row);
            else
                SettleKnown(batch, row, ref CollectionsMarshal.GetValueRefOrAddDefault(_patients, row.Key, out known), known);
            batch.Counts[Counter.Patients] += known ? 0 : 1;
            batch.Counts[Counter.PatientsWithoutOffset] += known || row.Offset != 0 ? 0 : 1;
        }
    }

    /// <summary>Takes back this lane's share of a finished batch's lessons.</summary>
    public void Restore(ReadOnlySpan<ulong> lessons)
    {
        while (!lessons.IsEmpty)
        {
            PatientKey key = new(lessons[0], lessons[1]);
            ReadOnlySpan<ulong> pairs = lessons.Slice(LessonHead, 2 * (int)lessons[2]);
            lessons = lessons[(LessonHead + pairs.Length)..];
            if (key.Lane(lanes) != index)
                continue;
            ref Patient patient = ref CollectionsMarshal.GetValueRefOrAddDefault(_patients, key, out _);
            for (; !pairs.IsEmpty; pairs = pairs[2..])
            {
                if (pairs[1] == Numbered)
                    patient.Numbers.NumberOf(pairs[0]);
                else
                    (patient.Memory ??= new()).Learn(pairs[0], (Tag)pairs[1]);
            }
        }
    }

    // Settling a note is a chain of cache misses. Read in short loops beforehand, the misses of many notes overlap.
    private void Warm(ScrubBatch batch)
    {
        _ahead.Clear();
        Span<Row> rows = batch.Rows;
        for (int i = 0; i < rows.Length; i++)
        {
            if ((lanes == 1 || rows[i].Key.Lane(lanes) == index) && _patients.TryGetValue(rows[i].Key, out Patient patient))
                _ahead.Add((i, patient));
        }

        ulong sum = 0;
        foreach ((_, Patient patient) in _ahead)
            sum += patient.Numbers.Peek(0) + (ulong)(patient.Memory?.Count ?? 0);
        foreach ((int row, Patient patient) in _ahead)
        {
            foreach (Hit hit in rows[row].MainText < 0 ? [] : batch.Findings.Hits(batch.FieldList[rows[row].MainText].Note))
                sum += patient.Numbers.Peek(hit.Key);
        }

        Warmth = sum;
    }

    // A note that is its own patient leaves nothing behind.
    private void SettlePassing(ScrubBatch batch, in Row row)
    {
        _passing.Memory?.Clear();
        _passing.Numbers.Clear();
        SettleRow(batch, row, ref _passing, null);
    }

    private void SettleKnown(ScrubBatch batch, in Row row, ref Patient patient, bool known)
    {
        List<ulong>? lessons = recordsLessons ? batch.Lessons : null;
        lessons?.AddRange([row.Key.High, row.Key.Low, 0]);
        int start = lessons?.Count ?? 0;
        SettleRow(batch, row, ref patient, lessons);
        if (lessons?.Count == start && known)
            CollectionsMarshal.SetCount(lessons, start - LessonHead);
        else if (lessons is not null)
            lessons[start - 1] = (ulong)(lessons.Count - start) / 2;
    }

    private void SettleRow(ScrubBatch batch, in Row row, ref Patient patient, List<ulong>? lessons)
    {
        foreach (ref Field field in batch.Fields(row))
        {
            if (field.EditCount == 0)
                continue;
            if (patient.Memory is null && Teaches(batch.Findings.Hits(field.Note)))
                patient.Memory = new();
            int remembered = patient.Memory?.Count ?? 0;
            batch.Findings.Settle(field.Note, patient.Memory);
            bool learnt = patient.Memory?.Count > remembered;

            // Settling only drops hits, so the edits of those that remain move up.
            Span<Edit> edits = batch.Edits(field);
            int from = field.EditCount = 0;
            foreach (Hit hit in batch.Findings.Hits(field.Note))
            {
                while (edits[from].Start != hit.Start)
                    from++;
                int numbered = patient.Numbers.Count;
                int number = numbersTags && edits[from].Text.IsEmpty ? patient.Numbers.NumberOf(hit.Key) : 0;
                edits[field.EditCount++] = edits[from] with { Number = number };
                if (number > numbered)
                    lessons?.AddRange([hit.Key, Numbered]);
                if (learnt && hit.Memory == MemoryRole.Teaches)
                    lessons?.AddRange([hit.Key, (ulong)hit.Tag]);
            }
        }
    }

    private static bool Teaches(ReadOnlySpan<Hit> hits)
    {
        foreach (Hit hit in hits)
        {
            if (hit.Memory == MemoryRole.Teaches)
                return true;
        }

        return false;
    }
}
