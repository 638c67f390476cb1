using Deid.Pipeline.Embedding;
using Deid.Pipeline.Graph;
using Deid.Pipeline.Settings;

namespace Deid;

/// <summary>
/// Finds and replaces identifiers as <c>deid run</c> does. Making one loads the lists, so keep it: any number of threads
/// may share it. Nothing is remembered between calls.
/// </summary>
public sealed class Scrubber
{
    private readonly ScrubSettings _settings;
    private readonly Action<string>? _warn;
    private readonly Pool<StringScrubber> _idle;

    /// <summary>Loads the built-in lists, and the files that the options name.</summary>
    /// <param name="options">Null for tags, the built-in lists and the default config.</param>
    /// <exception cref="DeidException">An option, or a file that it names, cannot be used.</exception>
    public Scrubber(ScrubberOptions? options = null)
    {
        _settings = OptionLoader.Load(options ?? new());
        _warn = options?.OnWarning;
        _idle = new(() => new(_settings));
    }

    /// <summary>Finds the identifiers of one note.</summary>
    /// <param name="text">The note.</param>
    /// <param name="patientId">Selects the identifiers that the site folders list for this patient.</param>
    /// <param name="recordDate">The day of the note, if it is known. It helps to tell dates from other numbers.</param>
    /// <returns>The identifiers in the order of the text. They never overlap.</returns>
    /// <exception cref="DeidException">A filter failed.</exception>
    public IReadOnlyList<PhiMatch> Find(string text, string? patientId = null, DateOnly? recordDate = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        StringScrubber worker = _idle.Take();
        PhiMatch[] matches = worker.Find(text, patientId, recordDate);
        _idle.Return(worker);
        return matches;
    }

    /// <summary>Replaces the identifiers of one note.</summary>
    /// <param name="text">The note.</param>
    /// <param name="patientId">
    /// Selects the patient's listed identifiers, surrogates and date offset. Without it, the note is its own patient.
    /// </param>
    /// <param name="recordDate">The day of the note, if it is known. It also places dates that have no year.</param>
    /// <returns>The note, unchanged outside its identifiers.</returns>
    /// <exception cref="DeidException">A filter failed.</exception>
    public string Scrub(string text, string? patientId = null, DateOnly? recordDate = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        StringScrubber worker = _idle.Take();
        string scrubbed = worker.Scrub(text, patientId, recordDate);
        _idle.Return(worker);
        return scrubbed;
    }

    /// <summary>
    /// Scrubs an archive in parallel, in bounded memory. A name found in one note is also removed from that patient's
    /// later notes. Both streams stay open. After a failure or a cancellation, the output is incomplete, and all the text
    /// in it is scrubbed.
    /// </summary>
    /// <param name="input">Notes in any <see cref="FormatName"/>, plain or in gzip or zstd.</param>
    /// <param name="output">Gets the input's format and encoding, uncompressed.</param>
    /// <param name="options">Null to detect the format, the encoding and the columns.</param>
    /// <param name="progress">Hears after each batch of notes.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The counts, and the columns that were not scanned.</returns>
    /// <exception cref="DeidException">A record or an option is bad, a stream failed, or a filter failed.</exception>
    /// <exception cref="OperationCanceledException">The work was cancelled.</exception>
    public Task<ScrubResult> ScrubAsync(
        Stream input, Stream output, StreamOptions? options = null, IProgress<ScrubProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        RunListener listener = new(_warn, progress is null ? null : done => progress.Report(new(done.Records, done.Fraction)));
        StreamJob job = new(_settings, options ?? new(), listener);

        // The run must not come back to the caller's synchronization context.
        return Task.Run(() => job.RunAsync(input, output, cancellationToken), cancellationToken);
    }
}
