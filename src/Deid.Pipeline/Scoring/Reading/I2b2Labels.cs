using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace Deid.Pipeline.Scoring.Reading;

/// <summary>Reads the XML of the 2014 i2b2 de-identification task: one note a file, with <c>TEXT</c> and <c>TAGS</c>.</summary>
internal static partial class I2b2Labels
{
    /// <param name="name">The file's path inside its folder.</param>
    public static LabelledNote Read(string path, string name, List<string> warnings)
    {
        XElement root = Load(path);
        if (root.Element("TEXT") is not XElement body || root.Element("TAGS") is not XElement tags)
            throw new Origin(path).Error("not i2b2 2014 XML, which has a TEXT and a TAGS element under its root");
        LabelledNote note = new(null, name, new(path))
        {
            Text = body.Value,
            PatientByFileName = FileName().Match(name) is { Success: true } match ? match.Groups["patient"].Value : null,
        };
        CodePointText text = new(note.Text);
        foreach (XElement tag in tags.Elements())
        {
            Origin origin = new(path, ((IXmlLineInfo)tag).LineNumber);
            Label label = origin.ReadLabel(Attribute(tag, "start"), Attribute(tag, "end"), Attribute(tag, "TYPE") ?? tag.Name.LocalName);

            // Not an error: whoever holds a licensed corpus should be able to score it without editing it.
            if (Attribute(tag, "text") is string quoted && !text.Spells([label], quoted))
                warnings.Add($"{origin}: the tag's text is not what stands at its offsets; the offsets are used.");
            note.Labels.Add(label);
        }

        return note;
    }

    private static string? Attribute(XElement tag, string name) =>
        tag.Attributes().FirstOrDefault(each => each.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase))?.Value;

    private static XElement Load(string path)
    {
        try
        {
            using XmlReader reader = XmlReader.Create(
                new StringReader(ScoringFiles.ReadAll(path)), new() { DtdProcessing = DtdProcessing.Ignore });
            return XElement.Load(reader, LoadOptions.PreserveWhitespace | LoadOptions.SetLineInfo);
        }
        catch (XmlException error)
        {
            // The library's message may quote the note.
            throw new Origin(path, error.LineNumber).Error($"not well-formed XML at column {error.LinePosition}");
        }
    }

    [GeneratedRegex(@"^(?<patient>(.*/)?[0-9]+)-[0-9]+\.xml$", RegexOptions.IgnoreCase)]
    private static partial Regex FileName();
}
