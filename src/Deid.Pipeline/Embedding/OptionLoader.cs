using Deid.Matching;
using Deid.Matching.Settings;
using Deid.Pipeline.Settings;
using Deid.Pipeline.Surrogates.Keys;

namespace Deid.Pipeline.Embedding;

/// <summary>Reads the files that a library user's options name.</summary>
internal static class OptionLoader
{
    public static ScrubSettings Load(ScrubberOptions options)
    {
        if (!Enum.IsDefined(options.Replace))
            throw new UsageException("Replace is not a ReplaceMode");
        if (options is { Replace: ReplaceMode.Surrogate, KeyFile: null })
            throw new UsageException("surrogates need a KeyFile; make one with: deid keygen FILE");
        try
        {
            SecretKey? key = options.KeyFile is null ? null : KeyFile.Load(options.KeyFile);
            if (options.KeyFile is not null && KeyFile.IsExposed(options.KeyFile))
                options.OnWarning?.Invoke($"others can read the key; restrict it with: chmod 600 {options.KeyFile}");
            Config config = options.ConfigFile is null ? new() : ConfigFile.Load(options.ConfigFile);
            Site site = Site.Load(config, options.SiteFolders, warn: options.OnWarning);
            Detector detector = new(site.Detection with { OwnFilters = [.. options.Filters] });
            return new(site, detector) { Replace = options.Replace, Key = key };
        }
        catch (Exception error) when (error is SiteFileException or InvalidDataException or IOException or UnauthorizedAccessException)
        {
            throw new DeidException(error.Message, error);
        }
    }
}
