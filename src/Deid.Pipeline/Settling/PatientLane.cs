using System.Runtime.InteropServices;
using Deid.Matching.Findings;
using Deid.Pipeline.Batches;

namespace Deid.Pipeline.Settling;

/// <summary>
/// Settling, for one share of the patients: each note is held against what the patient's earlier notes showed, and its tags
/// are numbered. A lane takes the batches in order, and the other lanes work on other batches meanwhile.
/// </summary>
/// <param name="numbersTags">False for masks, which need no numbers.</param>
/// <param name="recordsLessons">Whether to note each change of state in the batch, for a checkpoint.</param>
internal sealed class PatientLane(int index, int lanes, bool numbersTags, bool recordsLessons)
{
    // A lesson is the patient's key, a count, and that many new entries of the patient's state.
    private const int LessonHead = 3;

    // How many notes before its turn a note's slots are asked for: enough to hide a miss, and few enough to stay in L1.
    private const int Lead = 3;

    private readonly KeyedTable<PatientKey, PatientState> _patients = new();
    private readonly List<(int Row, int Patient, bool Known)> _turns = [];
    private PatientState _passing;

    public void Settle(ScrubBatch batch)
    {
        Span<Row> rows = batch.Rows;
        ReadOnlySpan<(int Row, int Patient, bool Known)> turns = FindPatients(rows);
        for (int ahead = 0; ahead < turns.Length + Lead; ahead++)
        {
            if (ahead < turns.Length && turns[ahead].Known)
                Prefetch(batch, rows[turns[ahead].Row], _patients.At(turns[ahead].Patient));
            if (ahead < Lead)
                continue;
            (int place, int patient, bool known) = turns[ahead - Lead];
            ref Row row = ref rows[place];
            if (patient < 0)
                SettlePassing(batch, row);
            else
                SettleKept(batch, row, ref _patients.At(patient), known);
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
            ReadOnlySpan<ulong> entries = lessons.Slice(LessonHead, (int)lessons[2]);
            lessons = lessons[(LessonHead + entries.Length)..];
            if (key.Lane(lanes) != index)
                continue;
            ref PatientState patient = ref _patients.At(_patients.PlaceOf(key, out _));
            foreach (ulong entry in entries)
                patient.Restore(entry);
        }
    }

    private static void Prefetch(ScrubBatch batch, in Row row, in PatientState patient)
    {
        patient.PrefetchStart();
        foreach (ref readonly Hit hit in row.MainText < 0 ? [] : batch.Findings.Hits(batch.FieldList[row.MainText].Note))
            patient.Prefetch(hit.Key);
    }

    private ReadOnlySpan<(int Row, int Patient, bool Known)> FindPatients(Span<Row> rows)
    {
        _turns.Clear();
        for (int place = 0; place < rows.Length; place++)
        {
            if (rows[place].Key.Lane(lanes) != index)
                continue;
            _turns.Add((place, -1, false));
            _patients.PrefetchSlot(rows[place].Key);
        }

        Span<(int Row, int Patient, bool Known)> turns = CollectionsMarshal.AsSpan(_turns);
        foreach ((int place, _, _) in turns)
            _patients.PrefetchValue(rows[place].Key);
        foreach (ref (int Row, int Patient, bool Known) turn in turns)
        {
            if (!rows[turn.Row].Patient.IsEmpty)
                turn.Patient = _patients.PlaceOf(rows[turn.Row].Key, out turn.Known);
        }

        return turns;
    }

    // A note that is its own patient leaves nothing behind.
    private void SettlePassing(ScrubBatch batch, in Row row)
    {
        _passing.Clear();
        SettleRow(batch, row, ref _passing);
    }

    private void SettleKept(ScrubBatch batch, in Row row, ref PatientState patient, bool known)
    {
        if (!recordsLessons)
        {
            SettleRow(batch, row, ref patient);
            return;
        }

        List<ulong> lessons = patient.Journal = batch.Lessons;
        lessons.Add(row.Key.High);
        lessons.Add(row.Key.Low);
        lessons.Add(0);
        int start = lessons.Count;
        SettleRow(batch, row, ref patient);
        patient.Journal = null;
        if (lessons.Count == start && known)
            CollectionsMarshal.SetCount(lessons, start - LessonHead);
        else
            lessons[start - 1] = (ulong)(lessons.Count - start);
    }

    private void SettleRow(ScrubBatch batch, in Row row, ref PatientState patient)
    {
        foreach (ref Field field in batch.Fields(row))
        {
            if (field.EditCount == 0)
                continue;

            // Settling only drops hits, so the edits of those that remain move up.
            Span<Edit> edits = batch.Edits(field);
            int from = 0, count = 0;
            foreach (ref readonly Hit hit in batch.Findings.Settle(field.Note, ref patient))
            {
                while (edits[from].Start != hit.Start)
                    from++;
                ref Edit edit = ref edits[count++];
                edit = edits[from];
                edit.Number = numbersTags && edit.Text.IsEmpty ? patient.NumberOf(hit.Key) : 0;
            }

            field.EditCount = count;
        }
    }
}
