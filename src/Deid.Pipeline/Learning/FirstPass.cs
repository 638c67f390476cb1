using Deid.Pipeline.Graph;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Settings;
using Deid.Pipeline.Writing;

namespace Deid.Pipeline.Learning;

/// <summary>The learning pass of a command that reads its input again at once. What it learns stays in memory.</summary>
internal sealed record FirstPass(string Input, InputOptions Options, int Workers, RunListener Listener)
{
    /// <summary>Gives the settings with the learned files as one more site folder.</summary>
    /// <param name="check">Throws whatever would stop the second pass, so that it shows before the long read.</param>
    public async Task<ScrubSettings> RunAsync(ScrubSettings settings, Action<NoteSource> check, CancellationToken cancel)
    {
        if (Options.NoText)
            throw new UsageException("--no-text leaves no notes for --learn");
        if (!await Task.Run(CanBeReadTwice, cancel).WaitAsync(cancel))
        {
            throw new UsageException($"--learn reads the input twice, and {(Input == "-" ? "standard input" : Input)} can be "
                + "read only once; save it as a file, or pipe it to deid learn first and then give that folder as --site");
        }

        await using NoteSource source = await LearningPass.OpenAsync(Input, Options, cancel);
        check(source);
        LearningPass pass = new(settings.Detector) { Workers = Workers, Listener = Listener, WarnsOfInput = false };
        Site site = settings.Site.WithLearned((await pass.RunAsync(source, cancel)).SiteFiles());
        return settings with { Site = site, Detector = new(site.Detection) };
    }

    private bool CanBeReadTwice()
    {
        if (Paths.IsDevice(Input) || Directory.Exists(Input))
            return !Paths.IsDevice(Input);
        using FileStream file = InputStream.OpenFile(Input);
        return file.CanSeek;
    }
}
