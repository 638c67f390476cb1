using System.Runtime.InteropServices;
using Deid.Matching;
using Deid.Matching.Learning;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Formats;
using Deid.Pipeline.Graph;
using Deid.Pipeline.Reading;

namespace Deid.Pipeline.Learning;

/// <summary>Reads an archive once. Workers weigh every word as a run would; one ordered stage adds up what they saw.</summary>
internal sealed class LearningPass(Detector detector)
{
    private sealed class Batch : NoteBatch
    {
        public Sightings Sightings { get; } = new();

        /// <summary>For each row, the count of sightings up to its end.</summary>
        public List<int> RowEnds { get; } = [];

        public override void Clear()
        {
            base.Clear();
            Sightings.Clear();
            RowEnds.Clear();
        }
    }

    public int Workers { get; init; } = Environment.ProcessorCount;

    public RunListener Listener { get; init; } = new();

    /// <summary>With <see cref="MostPatientNames"/>, what bounds the memory.</summary>
    public int MostUnlistedWords { get; init; } = 1_500_000;

    public int MostPatientNames { get; init; } = 5_000_000;

    /// <summary>False if a second pass will give the same warnings.</summary>
    public bool WarnsOfInput { get; init; } = true;

    /// <summary>Every shard learns from the whole input, so that all agree.</summary>
    public static Task<NoteSource> OpenAsync(string input, InputOptions options, CancellationToken cancel) =>
        Task.Run(() => NoteSource.OpenAsync(input, options with { Shard = Shard.Whole }), cancel).WaitAsync(cancel);

    public async Task<LearnedSite> RunAsync(NoteSource source, CancellationToken cancel)
    {
        UsageTable usage = new(MostUnlistedWords);
        PatientNames names = new(MostPatientNames);
        Pool<Watcher> pool = new(() => new(detector));
        RunListener listener = WarnsOfInput ? Listener : Listener with { Warn = null };
        Counts counts = await new NoteReader(source) { Workers = Workers, Listener = listener }
            .ReadAsync(() => new Batch(), pool, Watch, batch => Count(batch, usage, names), cancel);

        long[] uses = new long[detector.Lexicon.Words.Count];
        foreach (Watcher watcher in pool.All)
        {
            for (int word = 1; word < uses.Length; word++)
                uses[word] += watcher.UsesOf(word);
        }

        if (names.Overflowed)
            Listener.Warn?.Invoke($"known.csv is full at {MostPatientNames:N0} names, so later patients have none; learn from parts of the archive");
        return new(new Judge(detector.Lexicon.Words, usage.Entries, uses), names, counts);
    }

    private static void Watch(Watcher watcher, Batch batch)
    {
        foreach (ref Row row in batch.Rows)
        {
            foreach (Field field in batch.Fields(row))
            {
                if (field.Column.Is(Role.Text))
                    watcher.Watch(batch.Text(field), batch.Sightings);
            }

            batch.RowEnds.Add(batch.Sightings.Items.Count);
        }
    }

    private static void Count(Batch batch, UsageTable usage, PatientNames names)
    {
        ReadOnlySpan<Sighting> sightings = CollectionsMarshal.AsSpan(batch.Sightings.Items);
        for (int place = 0, at = 0; place < batch.Rows.Length; at = batch.RowEnds[place++])
        {
            ref Row row = ref batch.Rows[place];
            ReadOnlySpan<Sighting> ofRow = sightings[at..batch.RowEnds[place]];
            foreach (ref readonly Sighting sighting in ofRow)
            {
                if (IsPatientName(sighting))
                    names.Prefetch(row.Key, sighting);
            }

            usage.Prefetch(ofRow);
            foreach (ref readonly Sighting sighting in ofRow)
            {
                usage.Add(sighting, batch.Sightings.Text(sighting), row.Key.High);
                if (IsPatientName(sighting) && !row.Patient.IsEmpty)
                    names.Add(row.Key, batch.Bytes[row.Patient], sighting, batch.Sightings.Text(sighting));
            }
        }
    }

    private static bool IsPatientName(in Sighting sighting) => sighting is { Use: Use.Family or Use.Person, Percent: >= Usage.Convinced };
}
