using System.Text;

namespace Deid.Matching.Findings;

internal enum NameRole : byte { None, First, Last, Initial, Prefix }

/// <summary>The spelling and kind of every tag. Users' scripts match the spellings, so they never change.</summary>
internal sealed class TagSet
{
    private readonly record struct Entry(string Text, PhiType Type, NameRole Role = NameRole.None)
    {
        public byte[] Utf8 { get; } = Encoding.UTF8.GetBytes(Text);
    }

    private readonly List<Entry> _entries = [.. Enumerable.Range(0, (int)Tag.FirstCustom).Select(tag => Describe((Tag)tag))];

    public int Count => _entries.Count;

    public string Text(Tag tag) => _entries[(int)tag].Text;

    public ReadOnlySpan<byte> Utf8(Tag tag) => _entries[(int)tag].Utf8;

    public PhiType TypeOf(Tag tag) => _entries[(int)tag].Type;

    public NameRole RoleOf(Tag tag) => _entries[(int)tag].Role;

    /// <summary>The tag with this spelling, new if need be. Call it only while a detector is being built.</summary>
    public Tag Register(string text, PhiType type)
    {
        int index = _entries.FindIndex(entry => entry.Text == text);
        if (index < 0)
        {
            index = _entries.Count;
            _entries.Add(new(text, type));
        }

        return (Tag)index;
    }

    private static Entry Describe(Tag tag) => tag switch
    {
        Tag.KnownFirstName => new("Known patient firstname", PhiType.Name, NameRole.First),
        Tag.KnownLastName => new("Known patient lastname", PhiType.Name, NameRole.Last),
        Tag.DoctorFirstName => new("Doctor First Name", PhiType.Name, NameRole.First),
        Tag.DoctorLastName => new("Doctor Last Name", PhiType.Name, NameRole.Last),
        Tag.FemaleFirstName => new("Female First Name (un)", PhiType.Name, NameRole.First),
        Tag.MaleFirstName => new("Male First Name (un)", PhiType.Name, NameRole.First),
        Tag.LastName => new("Last Name (un)", PhiType.Name, NameRole.Last),
        Tag.AnyName => new("Name", PhiType.Name),
        Tag.Initial => new("Name (NamePattern)", PhiType.Name, NameRole.Initial),
        Tag.NamePrefix => new("Name Prefix (Prefixes)", PhiType.Name, NameRole.Prefix),
        Tag.LastNameAfterPrefix => new("Last Name (Prefixes)", PhiType.Name, NameRole.Last),
        Tag.NameByLastFirst => new("Name (LF)", PhiType.Name),
        Tag.FirstNameByLastFirst => new("First Name (LF)", PhiType.Name, NameRole.First),
        Tag.LastNameByLastFirst => new("Last Name (LF)", PhiType.Name, NameRole.Last),
        Tag.NameByCredential => new("Name (MD)", PhiType.Name),
        Tag.FirstNameByCredential => new("First Name (MD)", PhiType.Name, NameRole.First),
        Tag.LastNameByCredential => new("Last Name (MD)", PhiType.Name, NameRole.Last),
        Tag.NameByRole => new("Name (PRE)", PhiType.Name),
        Tag.FirstNameByRole => new("First Name (PRE)", PhiType.Name, NameRole.First),
        Tag.LastNameByRole => new("Last Name (PRE)", PhiType.Name, NameRole.Last),
        Tag.NameByRelation => new("Name (NI)", PhiType.Name),
        Tag.FirstNameByRelation => new("First Name (NI)", PhiType.Name, NameRole.First),
        Tag.LastNameByRelation => new("Last Name (NI)", PhiType.Name, NameRole.Last),
        Tag.NameByNameIs => new("Name (NameIs)", PhiType.Name),
        Tag.FirstNameByNameIs => new("First Name (NameIs)", PhiType.Name, NameRole.First),
        Tag.LastNameByNameIs => new("Last Name (NameIs)", PhiType.Name, NameRole.Last),
        Tag.NameByTitle => new("Name (STitle)", PhiType.Name),
        Tag.FirstNameByTitle => new("First Name (STitle)", PhiType.Name, NameRole.First),
        Tag.LastNameByTitle => new("Last Name (STitle)", PhiType.Name, NameRole.Last),
        Tag.NameByPluralTitle => new("Name (PTitle)", PhiType.Name),
        Tag.FirstNameByPluralTitle => new("First Name (PTitle)", PhiType.Name, NameRole.First),
        Tag.LastNameByPluralTitle => new("Last Name (PTitle)", PhiType.Name, NameRole.Last),
        Tag.NameByPattern => new("Name (NamePattern)", PhiType.Name),
        Tag.FirstNameByPattern => new("First Name (NamePattern)", PhiType.Name, NameRole.First),
        Tag.LastNameByPattern => new("Last Name (NamePattern)", PhiType.Name, NameRole.Last),
        Tag.StreetAddress => new("Street Address", PhiType.Place),
        Tag.Location => new("Location", PhiType.Place),
        Tag.PoBox => new("PO BOX", PhiType.Place),
        Tag.Zipcode => new("State/Zipcode", PhiType.Place),
        Tag.State => new("State", PhiType.Place),
        Tag.Country => new("Country", PhiType.Place),
        Tag.University => new("Location (Universities)", PhiType.Org),
        Tag.Hospital => new("Hospital", PhiType.Org),
        Tag.Ward => new("Wardname", PhiType.Org),
        Tag.Company => new("Company", PhiType.Org),
        Tag.Date => new("Date", PhiType.Date),
        Tag.DateRange => new("Date range", PhiType.Date),
        Tag.BirthDate => new("Date", PhiType.Date),
        Tag.Holiday => new("Holiday", PhiType.Date),
        Tag.Year => new("Date", PhiType.Year),
        Tag.Age => new("Age over 90", PhiType.Age),
        Tag.Phone => new("Telephone/Fax", PhiType.Phone),
        Tag.Pager => new("Pager number", PhiType.Phone),
        Tag.Email => new("E-mail address", PhiType.Email),
        Tag.Url => new("URL", PhiType.Url),
        Tag.Ip => new("IP address", PhiType.Ip),
        Tag.Ssn => new("Social Security Number", PhiType.Id),
        Tag.RecordNumber => new("Medical Record Number", PhiType.Id),
        Tag.UnitNumber => new("Unit Number", PhiType.Id),
        Tag.AccountNumber => new("Account Number", PhiType.Id),
        Tag.PlanNumber => new("Health Plan Number", PhiType.Id),
        Tag.LicenseNumber => new("License Number", PhiType.Id),
        Tag.ProviderNumber => new("Provider Number", PhiType.Id),
        Tag.AccessionNumber => new("Accession Number", PhiType.Id),
        Tag.DeviceNumber => new("Device Number", PhiType.Id),
        Tag.VehicleNumber => new("Vehicle Number", PhiType.Id),
        Tag.OtherNumber => new("Numeric Identifier", PhiType.Id),
        Tag.Ethnicity => new("Ethnicity", PhiType.Other),
        Tag.KnownIdentifier => new("Known patient identifier", PhiType.Other),
        Tag.AmbiguousFirstName => new("First Name (ambig)", PhiType.Name, NameRole.First),
        Tag.AmbiguousLastName => new("Last Name (ambig)", PhiType.Name, NameRole.Last),
        Tag.AmbiguousName => new("Name (ambig)", PhiType.Name),
        Tag.AmbiguousLocation => new("Location (ambig)", PhiType.Place),
        Tag.AmbiguousOrg => new("Hospital (ambig)", PhiType.Org),
        Tag.AmbiguousDate => new("Date (ambig)", PhiType.Date),
        _ => throw new ArgumentOutOfRangeException(nameof(tag)),
    };
}
