using System.Security.Cryptography;
using Deid.Matching.Settings;
using Deid.Pipeline.Learning;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Settings;

/// <summary>A config and the files of any number of site folders, read and checked.</summary>
internal sealed class Site
{
    private const string PatientNames = "lists/pid_patientname.txt";

    // The lists that sites write themselves, where a slip in the name would go unnoticed and leak.
    private static readonly string[] OwnLists =
    [
        PatientNames, "lists/doctor_first_names.txt", "lists/doctor_last_names.txt", "lists/stripped_hospitals.txt",
        "lists/local_places_ambig.txt", "lists/local_places_unambig.txt", "lists/ward_names.txt", "lists/local_names_ambig.txt",
    ];

    private readonly List<SiteFile> _files = [];
    private readonly KnownPatients _known = new();
    private readonly bool _builtInLists;

    private Site(Config config, bool builtInLists) => (Config, _builtInLists) = (config, builtInLists);

    public Config Config { get; }

    public DetectorSettings Detection => new()
    {
        Filters = Config.Filters,
        Lists = Config.Lists,
        BuiltInLists = _builtInLists,
        SiteFiles = [.. _files.Where(file => file.Name is not (PatientNames or "known.csv" or "shift.txt"))],
        KnownPatients = _known,
    };

    public ShiftTable Shifts { get; } = new();

    /// <summary>Every file that was read, in order.</summary>
    public IReadOnlyList<SiteFile> Files => _files;

    /// <summary>Whether some of the files come from a first pass over the input.</summary>
    public bool IsLearned { get; private init; }

    public static Site Load(Config config, IEnumerable<string> folders, bool builtInLists = true, Action<string>? warn = null)
    {
        Site site = new(config, builtInLists);
        foreach (string folder in folders)
            site.AddFolder(folder, warn);
        if (config.UseShiftFile && !site._files.Exists(file => file.Name == "shift.txt"))
            warn?.Invoke("\"PID to date offset mapping\" is y, but no site folder holds a shift.txt");
        return site;
    }

    /// <summary>This site, and after it the files in the order in which a folder of them would be read.</summary>
    public Site WithLearned(IEnumerable<SiteFile> learned)
    {
        Site site = new(Config, _builtInLists) { IsLearned = true };
        foreach (SiteFile file in _files.Concat(learned.OrderBy(file => file.Name, StringComparer.Ordinal)))
            site.AddFile(file);
        return site;
    }

    public static string Hash(SiteFile file) => Convert.ToHexStringLower(SHA256.HashData(file.Utf8.Span));

    private void AddFolder(string folder, Action<string>? warn)
    {
        if (!Directory.Exists(folder))
            throw new InputException(folder, "no such site folder");
        bool any = false;
        foreach (string path in Candidates(folder))
        {
            string name = Path.GetRelativePath(folder, path).Replace('\\', '/').ToLowerInvariant();
            bool inList = name.Contains('/');
            bool meantAsItIs = Matching.Words.ListFile.OfSite(name) is not null || name.EndsWith(LearnedFolder.Beside, StringComparison.Ordinal);
            if (inList && !meantAsItIs && Spelling.Nearest(name, OwnLists) is (string meant, > 0 and <= 4))
                warn?.Invoke($"{path} is not a name that is read; did you mean {meant}?");
            if (inList ? Path.GetExtension(name) != ".txt" : name is not ("patterns.txt" or "known.csv" or "shift.txt"))
                continue;
            any = true;
            if (name != "shift.txt" || Config.UseShiftFile)
                AddFile(new(name, path, TextEncoding.ToUtf8(File.ReadAllBytes(path))));
            else if (folder != ".")
                warn?.Invoke($"{path} is not used, because the config does not set \"PID to date offset mapping = y\"");
        }

        if (!any && folder != ".")
            warn?.Invoke($"{folder} holds no site file (lists/*.txt, dict/*.txt, known.csv, patterns.txt, shift.txt)");
    }

    private void AddFile(SiteFile file)
    {
        _files.Add(file);
        if (file.Name == "shift.txt")
            Shifts.Add(file.Utf8.Span, file.Path);
        else if (file.Name == "known.csv")
            KnownPatientFiles.AddIdentifiers(file.Utf8.Span, file.Path, _known);
        else if (file.Name == PatientNames && Config.Lists.HasFlag(ListSwitches.PatientNames))
            KnownPatientFiles.AddNames(file.Utf8.Span, file.Path, _known);
    }

    private static IEnumerable<string> Candidates(string folder) => Directory.EnumerateDirectories(folder)
        .Where(inner => Path.GetFileName(inner).ToLowerInvariant() is "lists" or "dict")
        .Append(folder)
        .SelectMany(Directory.EnumerateFiles)
        .Order(StringComparer.Ordinal);
}
