using System.Globalization;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Settings;

/// <summary>Each patient's date offset in days, from <c>shift.txt</c>.</summary>
internal sealed class ShiftTable
{
    private const int MostDays = 3_000_000;

    private readonly Dictionary<PatientKey, int> _days = [];

    /// <summary>0 if the patient is not listed.</summary>
    public int this[PatientKey patient] => _days.GetValueOrDefault(patient);

    public static bool TryReadDays(ReadOnlySpan<byte> text, out int days) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out days)
            && days is > -MostDays and < MostDays;

    public void Add(ReadOnlySpan<byte> utf8, string path)
    {
        bool mayBeHeading = true;
        LineWalker lines = new(utf8);
        while (lines.TryNextEntry(out ReadOnlySpan<byte> line))
        {
            BarFields fields = new(line);
            ReadOnlySpan<byte> patient = Ids.Plain(fields.Next());
            ReadOnlySpan<byte> offset = fields.Next();
            if (!patient.IsEmpty && TryReadDays(offset, out int days) && fields.Next().IsEmpty)
            {
                PatientKey key = PatientKey.Of(patient);
                if (!_days.TryAdd(key, days) && _days[key] != days)
                    throw new InputException(path, lines.Number, "this patient already has another offset");
                mayBeHeading = false;
            }
            else if (!mayBeHeading || offset.ContainsAnyInRange((byte)'0', (byte)'9'))
            {
                throw new InputException(path, lines.Number, "expected PATIENT||||DAYS, with a whole number of days");
            }
        }

        if (mayBeHeading && lines.Number > 1)
            throw new InputException(path, "no line has the form PATIENT||||DAYS");
    }
}
