namespace Deid.Pipeline.Scoring.Reading;

/// <summary>A gold standard or a set of findings in any format. Its notes are read as they are asked for.</summary>
internal sealed record LabelSource(IEnumerable<LabelledNote> Notes)
{
    /// <summary>Whether it has deid 1.1's layout, where a note without identifiers need not be listed.</summary>
    public bool IsClassic { get; init; }

    public bool IdsArePaths { get; init; }

    /// <summary>Tells the format from the content, as the same layout goes by many extensions.</summary>
    public static LabelSource Open(string path, List<string> warnings)
    {
        if (Directory.Exists(path))
            return new(ReadFolder(path, warnings)) { IdsArePaths = true };
        if (HasExtension(path, ".ann"))
            return new([BratLabels.Read(path, Path.GetFileName(path))]) { IdsArePaths = true };
        (string? first, Origin origin) = ScoringFiles.Lines(path).FirstOrDefault();
        return first switch
        {
            null => new([]),
            ['{', ..] => new(JsonLinesLabels.Read(path)),
            ['<', ..] => new([I2b2Labels.Read(path, Path.GetFileName(path), warnings)]) { IdsArePaths = true },
            _ when ClassicLabels.IsHeading(first) => new(ClassicLabels.ReadOffsets(path)) { IsClassic = true },
            _ when ClassicLabels.IsCategoryLine(first) => new(ClassicLabels.ReadCategories(path)) { IsClassic = true },
            _ => throw origin.Error("expected a .deid or .phi file, JSON Lines with \"spans\", brat or i2b2 XML"),
        };
    }

    private static IEnumerable<LabelledNote> ReadFolder(string folder, List<string> warnings)
    {
        // Hidden files, such as the "._7.ann" that macOS adds, are skipped; an unreadable folder must not be.
        string[] files = Directory.GetFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false });
        Array.Sort(files, StringComparer.Ordinal);
        string[] brat = Array.FindAll(files, file => HasExtension(file, ".ann"));
        string[] i2b2 = Array.FindAll(files, file => HasExtension(file, ".xml"));
        if (brat.Length > 0 == i2b2.Length > 0)
            throw new Origin(folder).Error("a folder must hold either brat .ann files or i2b2 .xml files, and not both");
        if (brat.Length == 0)
            return i2b2.Select(file => I2b2Labels.Read(file, Name(file), warnings));

        string[] unlabelled = [.. files.Where(file => HasExtension(file, ".txt")).Except(brat.Select(file => Path.ChangeExtension(file, ".txt")))];
        if (unlabelled.Length > 0)
            warnings.Add($"{unlabelled.Length} .txt file(s) have no .ann file, so they are not labelled notes. The first is {unlabelled[0]}.");
        return brat.Select(file => BratLabels.Read(file, Name(file)));

        string Name(string file) => Path.GetRelativePath(folder, file).Replace(Path.DirectorySeparatorChar, '/');
    }

    private static bool HasExtension(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
}
