namespace Deid.Matching.Settings;

/// <summary>The "... filter" keys of a config file.</summary>
[Flags]
internal enum Filters
{
    None = 0,
    Ssn = 1 << 0,
    Url = 1 << 1,
    Email = 1 << 2,
    Telephone = 1 << 3,
    UnitNumber = 1 << 4,
    Age = 1 << 5,
    Location = 1 << 6,
    Date = 1 << 7,
    Name = 1 << 8,
    State = 1 << 9,
    Ward = 1 << 10,
    Default = Ssn | Url | Email | Telephone | UnitNumber | Age | Location | Date | Name | Ward,
}

/// <summary>The keys of a config file that switch a list on or off.</summary>
[Flags]
internal enum ListSwitches
{
    None = 0,
    PatientNames = 1 << 0,
    Companies = 1 << 1,
    Hospitals = 1 << 2,
    Locations = 1 << 3,
    Doctors = 1 << 4,
    LocalPlaces = 1 << 5,
    States = 1 << 6,
    Countries = 1 << 7,
    Ethnicities = 1 << 8,
    Default = PatientNames | Companies | Hospitals | Locations | Doctors | LocalPlaces | States,
}
