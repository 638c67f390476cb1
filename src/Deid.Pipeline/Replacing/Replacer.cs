using System.Text;
using Deid.Matching;
using Deid.Matching.Findings;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Dates;
using Deid.Pipeline.Formats;
using Deid.Pipeline.Settings;
using Deid.Pipeline.Surrogates;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Replacing;

/// <summary>
/// Decides what takes the place of each finding, date and id, for one worker. Whatever it cannot do better, it tags.
/// </summary>
internal sealed class Replacer(ScrubSettings settings) : IDisposable
{
    private readonly Config _config = settings.Site.Config;
    private readonly TagSet _tags = settings.Detector.Tags;
    private readonly DateShifter _shifter = new(settings.Site.Config.DefaultDate, settings.Site.Config.TwoDigitYearThreshold);
    private readonly SurrogateWriter? _keyed = settings is { Key: not null, Replace: not ReplaceMode.Mask }
        ? new(settings.Key)
        : null;
    private readonly ByteBuffer _repaired = new();
    private readonly byte[] _date = new byte[DateShifter.MaxOutputLength];
    private IdPseudonyms? _pseudonyms;

    /// <summary>A patient missing from <c>shift.txt</c> does not get the config's offset, which others may know.</summary>
    public void ChooseOffset(ref Row row, ReadOnlySpan<byte> owner)
    {
        row.Offset = !_config.UseShiftFile ? _config.DateOffset : row.Patient.IsEmpty ? 0 : settings.Site.Shifts[row.Key];
        row.OffsetIsSecret = row.Offset == 0 && _keyed is not null;
        if (row.OffsetIsSecret)
            (row.Offset, row.Secret) = (_keyed!.DateOffset(owner), _keyed.Secret);
    }

    /// <summary>Saves work when a row's findings are replaced next.</summary>
    public void ReturnTo(in Row row, ReadOnlySpan<byte> owner)
    {
        if (row.OffsetIsSecret && settings.Replace == ReplaceMode.Surrogate)
            _keyed!.ReturnTo(owner, row.Secret, row.Offset);
    }

    /// <summary>
    /// A shifted date, or nothing. It is made before tags are numbered, because a shifted date takes no number.
    /// </summary>
    public Slice ShiftDate(in Hit hit, ReadOnlySpan<byte> text, in Row row, ByteBuffer made)
    {
        if (row.Offset == 0 || settings.Replace == ReplaceMode.Mask || _tags.TypeOf(hit.Tag) is not (PhiType.Date or PhiType.Year))
            return default;
        DateStyle style = settings.Replace == ReplaceMode.Surrogate ? DateStyle.AsWritten
            : row.OffsetIsSecret ? DateStyle.Bracketed : DateStyle.Classic;
        ReadOnlySpan<byte> found = Valid(text[hit.Start..hit.End]);
        return _shifter.TryShift(found, hit.Tag, row.Offset, row.Date, style, _date, out int length)
            ? made.Append(Like(text[hit.Start..hit.End], _date.AsSpan(0, length)))
            : default;
    }

    public Slice Replace(Tag tag, int number, ReadOnlySpan<byte> found, ReadOnlySpan<byte> owner, ByteBuffer made)
    {
        int start = made.Length;
        if (settings.Replace == ReplaceMode.Mask)
        {
            Mask(found, made);
        }
        else if (settings.Replace == ReplaceMode.Surrogate
            && _keyed!.TryWrite(owner, tag, Valid(found), out ReadOnlySpan<byte> surrogate))
        {
            made.Append(Like(found, surrogate));
        }
        else
        {
            made.Append("[**"u8);
            made.Append(_tags.Utf8(tag));
            made.Append((byte)' ');
            made.AppendNumber(number);
            made.Append("**]"u8);
        }

        return made.Since(start);
    }

    /// <summary>A date column's new value, valid until the next call; empty if the patient has no offset.</summary>
    public ReadOnlySpan<byte> ShiftCell(DateCells dates, Column column, ReadOnlySpan<byte> cell, in Row row) =>
        row.Offset == 0 ? default : dates.Shift(cell, column, row, _shifter, _date);

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<byte> Pseudonym(IdKind kind, ReadOnlySpan<byte> id) =>
        (_pseudonyms ??= new(settings.Key!)).Of(kind, Ids.Plain(Valid(id)));

    public void Dispose()
    {
        _keyed?.Dispose();
        _pseudonyms?.Dispose();
    }

    private static void Mask(ReadOnlySpan<byte> found, ByteBuffer made)
    {
        for (int length; !found.IsEmpty; found = found[length..])
        {
            length = MixedText.Read(found, out Rune rune);
            made.Append(Rune.IsWhiteSpace(rune) ? found[..length] : "*"u8);
        }
    }

    private ReadOnlySpan<byte> Valid(ReadOnlySpan<byte> found)
    {
        _repaired.Clear();
        return MixedText.AsUtf8(found, _repaired);
    }

    // A replacement keeps the finding's dashes and spaces, which a legacy file must get back in its own spelling.
    private ReadOnlySpan<byte> Like(ReadOnlySpan<byte> found, ReadOnlySpan<byte> replacement) =>
        _repaired.Length == 0 || Ascii.IsValid(replacement) || Ascii.IsValid(found)
            ? replacement
            : CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetBytes(Encoding.UTF8.GetString(replacement));
}
