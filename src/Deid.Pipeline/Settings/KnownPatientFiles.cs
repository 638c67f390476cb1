using System.Text;
using Deid.Matching.Findings;
using Deid.Matching.Settings;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Formats;
using Deid.Pipeline.Formats.Delimited;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Settings;

/// <summary>Reads <c>lists/pid_patientname.txt</c> and <c>known.csv</c>.</summary>
internal static class KnownPatientFiles
{
    private static readonly string[] Headings = ["patient_id", "type", "value"];

    public static void AddNames(ReadOnlySpan<byte> utf8, string path, KnownPatients known)
    {
        LineWalker lines = new(utf8);
        while (lines.TryNextEntry(out ReadOnlySpan<byte> line))
        {
            BarFields fields = new(line);
            ReadOnlySpan<byte> patient = Ids.Plain(fields.Next());
            if (patient.IsEmpty || patient.Contains((byte)'|') || line.IndexOf(BarFields.Separator) < 0)
                throw new InputException(path, lines.Number, "expected PATIENT||||FIRST NAMES||||LAST NAMES");
            for (Tag tag = Tag.KnownFirstName; fields.Position < line.Length; tag = Tag.KnownLastName)
            {
                if (fields.Next() is { IsEmpty: false } names)
                    known.Add(patient, tag, names);
            }
        }
    }

    public static void AddIdentifiers(ReadOnlySpan<byte> utf8, string path, KnownPatients known)
    {
        if (Lines.BlankLength(utf8) == utf8.Length)
            return;
        CsvHeader header = CsvHeader.Find(utf8, ",;\t"u8, names => Headings.All(names.Select(Columns.Fold).Contains))
            ?? throw new InputException(path, 1, "expected the header patient_id,type,value");
        int[] places = [.. Headings.Select(heading => Array.FindIndex(header.Names, name => Columns.Fold(name) == heading))];
        Dictionary<PatientKey, Tag> tags = [];
        CsvCell[] cells = new CsvCell[header.Names.Length];
        ByteBuffer room = new();
        for (int at = header.Row.End; at < utf8.Length; room.Clear())
        {
            CsvRow row = CsvScanner.Split(utf8, at, header.Separator, cells);
            if (row.Quoting != Quoting.Sound || !header.IsBlank(utf8[at..row.End]))
            {
                string? fault = row.Fault(cells.Length);
                ReadOnlySpan<byte> patient = fault is null ? Ids.Plain(cells[places[0]].Read(utf8, room)) : default;
                if (patient.IsEmpty)
                    throw new InputException(path, 1 + Lines.Count(utf8[..at]), fault ?? "the patient_id is empty");
                ReadOnlySpan<byte> type = cells[places[1]].Read(utf8, room);
                PatientKey typeHash = PatientKey.Of(type);
                if (!tags.TryGetValue(typeHash, out Tag tag))
                    tags[typeHash] = tag = TagOf(Encoding.UTF8.GetString(type));
                if (Lines.Trim(cells[places[2]].Read(utf8, room)) is { IsEmpty: false } value)
                    known.Add(patient, tag, value);
            }

            at = row.End;
        }
    }

    // A type that is not listed still removes its value.
    private static Tag TagOf(string type) => string.Concat(type.Where(char.IsLetter)).ToLowerInvariant() switch
    {
        "firstname" or "first" or "givenname" or "middlename" or "nickname" => Tag.KnownFirstName,
        "lastname" or "last" or "surname" or "familyname" or "maidenname" => Tag.KnownLastName,
        "relative" or "relatives" or "spouse" or "wife" or "husband" or "partner" or "parent" or "mother" or "father" or "child"
            or "son" or "daughter" or "sister" or "brother" or "friend" or "contact" or "proxy" or "guardian" or "nextofkin"
            or "doctor" or "patient" or "alias" => Tag.AnyName,
        "street" or "address" or "streetaddress" => Tag.StreetAddress,
        "place" or "location" or "town" or "city" or "county" => Tag.Location,
        "zip" or "zipcode" or "postcode" => Tag.Zipcode,
        "org" or "employer" or "company" or "school" => Tag.Company,
        "hospital" or "facility" => Tag.Hospital,
        "date" => Tag.Date,
        "dob" or "birthdate" or "dateofbirth" => Tag.BirthDate,
        "year" => Tag.Year,
        "age" => Tag.Age,
        "phone" or "phonenumber" or "telephone" or "mobile" or "fax" => Tag.Phone,
        "email" => Tag.Email,
        "url" => Tag.Url,
        "ip" => Tag.Ip,
        "ssn" => Tag.Ssn,
        "mrn" or "record" or "recordnumber" => Tag.RecordNumber,
        "account" or "accountnumber" => Tag.AccountNumber,
        "id" => Tag.OtherNumber,
        string other => other.EndsWith("name", StringComparison.Ordinal) ? Tag.AnyName : Tag.KnownIdentifier,
    };
}
