using System.Text;

namespace Deid.Matching.Findings;

/// <summary>
/// A library user's filter. It gets the whole note as written, where the built-in filters get passages folded to ASCII.
/// </summary>
internal sealed class OwnFilter
{
    private readonly IPhiFilter _filter;
    private readonly Tag _tag;

    public OwnFilter(IPhiFilter filter, TagSet tags)
    {
        ArgumentNullException.ThrowIfNull(filter);
        (_filter, string tag, PhiType type) = (filter, filter.Tag, filter.Type);
        if (string.IsNullOrWhiteSpace(tag) || tag.Any(letter => letter is '[' or ']' or '*' or '"' or '\\' or < ' '))
            throw Failure("needs a tag with no brackets, asterisks, quotes, backslashes or control characters");
        if (!Enum.IsDefined(type))
            throw Failure("has a type that is not a PhiType");
        _tag = tags.Register(tag, type);
        if (tags.TypeOf(_tag) != type)
            throw Failure($"has the tag \"{tag}\", which already stands for the type {tags.TypeOf(_tag)}");
    }

    /// <param name="note">Valid UTF-8.</param>
    public void Find(ReadOnlySpan<byte> note, List<Hit> hits)
    {
        string text = Encoding.UTF8.GetString(note);
        ReadOnlySpan<Hit> words = hits.Where(hit => hit.Memory != MemoryRole.None).OrderBy(hit => hit.Start).ToArray();
        (int read, int offset) = (0, 0);
        foreach ((int start, int end) in Ask(text))
        {
            offset += Encoding.UTF8.GetByteCount(text.AsSpan(read..start));
            read = start;
            while (!words.IsEmpty && words[0].End <= offset)
                words = words[1..];
            AddAround(words, note, offset, offset + Encoding.UTF8.GetByteCount(text.AsSpan(start..end)), hits);
        }
    }

    // A word that patient memory learns stays a finding of its own, and one that it may recall is never cut in two.
    private void AddAround(ReadOnlySpan<Hit> words, ReadOnlySpan<byte> note, int start, int end, List<Hit> hits)
    {
        for (; !words.IsEmpty && words[0].Start < end; words = words[1..])
        {
            if (words[0].Memory == MemoryRole.Suspect)
            {
                (start, end) = (Math.Min(start, words[0].Start), Math.Max(end, words[0].End));
                continue;
            }

            Add(note, start, words[0].Start, hits);
            start = Math.Max(start, words[0].End);
        }

        Add(note, start, end, hits);
    }

    private void Add(ReadOnlySpan<byte> note, int start, int end, List<Hit> hits)
    {
        if (start < end && Ascii.Trim(note[start..end]).GetOffsetAndLength(end - start) is (int skipped, > 0 and int length))
            hits.Add(new(start + skipped, start + skipped + length, _tag));
    }

    /// <summary>The filter's ranges by their start, widened to whole code points.</summary>
    private List<(int Start, int End)> Ask(string text)
    {
        Range[] ranges;
        try
        {
            ranges = [.. _filter.Find(text)];
        }
        catch (Exception error)
        {
            // Its message may quote the note, so it is not kept even as the inner exception.
            throw Failure($"threw {error.GetType().Name}\n{error.StackTrace}");
        }

        List<(int Start, int End)> found = [];
        foreach (Range range in ranges)
        {
            (int start, int end) = (range.Start.GetOffset(text.Length), range.End.GetOffset(text.Length));
            if (start < 0 || end < start || end > text.Length)
                throw Failure("gave a range that is not inside the note");
            if (start < end)
            {
                found.Add((
                    char.IsLowSurrogate(text[start]) ? start - 1 : start,
                    char.IsHighSurrogate(text[end - 1]) ? end + 1 : end));
            }
        }

        found.Sort();
        return found;
    }

    private DeidException Failure(string cause) => new($"the filter {_filter.GetType().Name} {cause}");
}
