using Deid.Pipeline.Batches;
using Deid.Pipeline.Graph;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Running;
using Deid.Pipeline.Settings;
using Deid.Pipeline.Writing;

namespace Deid.Pipeline.Embedding;

/// <summary>A run from a library user's stream to another.</summary>
internal sealed class StreamJob(ScrubSettings settings, StreamOptions options, RunListener listener)
{
    public async Task<ScrubResult> RunAsync(Stream input, Stream output, CancellationToken cancel)
    {
        if (options.Workers < 1)
            throw new UsageException("Workers must be 1 or more");
        if (options.Format is FormatName format && !Enum.IsDefined(format))
            throw new UsageException("Format is not a FormatName");
        if (!input.CanRead || !output.CanWrite || input == output)
            throw new UsageException("the input must be readable, and the output another stream that is writable");
        using CancellationTokenSource loan = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        try
        {
            await using NoteSource source = await NoteSource.OpenAsync(new BorrowedStream(input, loan.Token), "the input", Reading());
            using Sink sink = Sinks.For(
                OutputKind.Main, OutputFile.Of(new BorrowedStream(output, loan.Token), "the output"), source, settings);
            ScrubRun run = new(source, settings, [sink]) { Workers = options.Workers ?? Environment.ProcessorCount, Listener = listener };
            RunResult result = await run.RunAsync(cancel);
            return new(result.Counts[Counter.Written], result.Counts.Findings, result.Unscanned);
        }
        catch (DeidException) when (cancel.IsCancellationRequested)
        {
            // A read that was cancelled can look like a damaged input.
            throw new OperationCanceledException(cancel);
        }
        finally
        {
            // A read that is still waiting must not take the caller's next bytes.
            await loan.CancelAsync();
        }
    }

    private InputOptions Reading() => new()
    {
        Format = options.Format,
        Encoding = options.Encoding,
        TextColumns = options.TextColumns,
        DateColumns = options.DateColumns,
        PatientColumn = options.PatientColumn,
        IdColumn = options.IdColumn,
        TwoDigitYearThreshold = settings.Site.Config.TwoDigitYearThreshold,
    };
}
