namespace Deid.Matching.Words;

/// <summary>
/// What a word says about its neighbours. <c>dict/cues.txt</c> has the words of each class. Where the model needs one
/// class for a word that has several, the first in this order counts.
/// </summary>
[Flags]
internal enum Cue : ulong
{
    None = 0,

    // Around names, places and organisations.
    Title = 1UL << 0,
    PluralTitle = 1UL << 1,
    WeakTitle = 1UL << 2,
    Relation = 1UL << 3,
    Credential = 1UL << 4,
    Role = 1UL << 5,
    Notified = 1UL << 6,
    PersonVerb = 1UL << 7,
    Meeting = 1UL << 8,
    Facility = 1UL << 9,
    Institution = 1UL << 10,
    FacilityPart = 1UL << 11,
    Geography = 1UL << 12,
    Transfer = 1UL << 13,
    Residence = 1UL << 14,
    Work = 1UL << 15,
    Service = 1UL << 16,
    EponymHead = 1UL << 17,
    Patient = 1UL << 18,
    Locative = 1UL << 19,
    Agent = 1UL << 20,
    Conjunction = 1UL << 21,
    Determiner = 1UL << 22,
    Pronoun = 1UL << 23,
    Auxiliary = 1UL << 24,
    Function = 1UL << 25,
    Weekday = 1UL << 26,
    Month = 1UL << 27,
    Street = 1UL << 28,
    WeakStreet = 1UL << 29,
    Dwelling = 1UL << 30,

    // Around numbers.
    Unit = 1UL << 31,
    Duration = 1UL << 32,
    Ventilator = 1UL << 33,
    Scale = 1UL << 34,
    Portion = 1UL << 35,
    Measure = 1UL << 36,
    Birth = 1UL << 37,
    History = 1UL << 38,
    Event = 1UL << 39,
    DateLead = 1UL << 40,
    Phone = 1UL << 41,
    Pager = 1UL << 42,
    Extension = 1UL << 43,
    AgeLead = 1UL << 44,
    AgeTail = 1UL << 45,
    AgeWord = 1UL << 46,
    Postal = 1UL << 47,
    Web = 1UL << 48,

    /// <summary>A label that has other meanings, so that only a long or marked number after it counts.</summary>
    WeakLabel = 1UL << 49,

    // Labels of identifying numbers.
    SsnLabel = 1UL << 50,
    RecordLabel = 1UL << 51,
    UnitLabel = 1UL << 52,
    AccountLabel = 1UL << 53,
    PlanLabel = 1UL << 54,
    LicenseLabel = 1UL << 55,
    ProviderLabel = 1UL << 56,
    AccessionLabel = 1UL << 57,
    DeviceLabel = 1UL << 58,
    VehicleLabel = 1UL << 59,
    OtherLabel = 1UL << 60,
}

internal static class Cues
{
    public const Cue Titles = Cue.Title | Cue.PluralTitle | Cue.WeakTitle;
    public const Cue Grammar =
        Cue.Locative | Cue.Agent | Cue.Conjunction | Cue.Determiner | Cue.Pronoun | Cue.Auxiliary | Cue.Function;
    public const Cue Establishment = Cue.Facility | Cue.Institution;
    public const Cue Triggers = Cue.Month | Cue.Street | Cue.WeakStreet | Cue.AgeWord | Cue.Postal | Cue.Web | Labels;
    public const Cue AroundNumbers = (Cue)((ulong)Cue.AgeWord - (ulong)Cue.Unit);
    public const Cue Labels = (Cue)~((ulong)Cue.SsnLabel - 1);

    /// <summary>The first class among these, as its place in <see cref="Cue"/>; 0 for none.</summary>
    public static int Rank(Cue cues) => cues == Cue.None ? 0 : System.Numerics.BitOperations.TrailingZeroCount((ulong)cues) + 1;
}
