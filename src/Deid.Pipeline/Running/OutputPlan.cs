using Deid.Pipeline.Batches;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Settings;
using Deid.Pipeline.Text;
using Deid.Pipeline.Writing;

namespace Deid.Pipeline.Running;

/// <summary>The paths that a run writes. <c>-</c> is standard output.</summary>
internal sealed record OutputPlan(string? Main)
{
    public string? Spans { get; init; }

    public string? Phi { get; init; }

    public string? Info { get; init; }

    /// <summary>Where skipped records go. It is only created if there are any.</summary>
    public string? Rejects { get; init; }

    public string? Summary { get; init; }

    /// <summary>Of the main output; otherwise by its extension.</summary>
    public Compression? Compression { get; init; }

    public bool Force { get; init; }

    /// <summary>The main output comes last, so that it is there only if all the others are.</summary>
    public IEnumerable<(OutputKind Kind, string Path)> Streams =>
        new[] { (OutputKind.Rejects, Rejects), (OutputKind.Spans, Spans), (OutputKind.Info, Info),
            (OutputKind.Phi, Phi), (OutputKind.Main, Main) }
            .Where(pair => pair.Item2 is not null).Select(pair => (pair.Item1, pair.Item2!));

    public IEnumerable<string> All => Streams.Select(stream => stream.Path).Concat(Summary is null ? [] : [Summary]);

    /// <summary>
    /// Whether a file with content has this name. An empty one may be a pipe, or a name that a script reserved.
    /// </summary>
    public static bool IsTaken(string path) => !Paths.IsDevice(path) && (Directory.Exists(path)
        ? Directory.EnumerateFileSystemEntries(path).Any()
        : new FileInfo(Paths.Real(path)) is { Exists: true, Length: > 0 });

    /// <summary>Refuses outputs that would harm an input or each other. Not even <see cref="Force"/> allows that.</summary>
    public void CheckApart(IReadOnlyList<string> inputs, bool mainIsFolder)
    {
        if (All.Any(path => path.Length == 0))
            throw new UsageException("an output's name is empty");
        if (All.Count(path => path == "-") > 1)
            throw new UsageException("only one output can go to standard output");
        if (mainIsFolder && (Paths.IsDevice(Main!) || File.Exists(Main)))
            throw new UsageException("the input is a folder, so the output must be a folder too");
        List<string> seen = [];
        foreach (string path in All.Where(path => !Paths.IsDevice(path)))
        {
            if (Directory.Exists(path) && !(mainIsFolder && path == Main))
                throw new UsageException($"{path} is a folder; name a file");
            string[] names = [path, OutputFile.PartialOf(path), Checkpoint.PathFor(path)];
            if (inputs.FirstOrDefault(input => names.Any(name => Overlap(name, input))) is string harmed)
                throw new UsageException($"the output {path} would overwrite or mix with the input {harmed}");
            if (seen.Find(other => names.Any(name => Overlap(name, other))) is string twin)
                throw new UsageException($"the outputs {path} and {twin} must be apart");
            seen.AddRange(names);
        }
    }

    public Sink Open(OutputKind kind, string path, NoteSource source, ScrubSettings settings, bool resumes)
    {
        if (kind == OutputKind.Main && source is FolderSource)
            return new FolderSink(path, renames: source.Format.Options.PseudonymizeIds);
        Compression compression = (kind == OutputKind.Main ? Compression : null) ?? Compressions.OfPath(path);
        if (kind == OutputKind.Main && source.Format.Name == FormatName.Parquet && compression != Text.Compression.None)
            throw new UsageException("Parquet compresses its own pages, and is not written inside gzip or zstd");

        // A run that was killed among its last renames has some outputs under their names already.
        if (resumes && File.Exists(path) && !File.Exists(OutputFile.PartialOf(path)))
            File.Copy(path, OutputFile.PartialOf(path));
        OutputFile file = OutputFile.Open(path, ownerOnly: kind is OutputKind.Rejects or OutputKind.Info, keepContent: resumes);
        return Sinks.For(kind, file, source, settings, compression);
    }

    private static bool Overlap(string one, string other) => Paths.IsWithin(one, other) || Paths.IsWithin(other, one);
}
