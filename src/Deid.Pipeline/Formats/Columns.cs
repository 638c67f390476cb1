using Deid.Pipeline.Reading;
using Deid.Pipeline.Surrogates;

namespace Deid.Pipeline.Formats;

[Flags]
internal enum Role : byte
{
    None = 0,
    Text = 1,
    Date = 2,
    Patient = 4,
    Id = 8,

    /// <summary>Gets a keyed pseudonym.</summary>
    Pseudonym = 16,

    /// <summary>A date column that does not date the record, and may show an age.</summary>
    Birth = 32,
}

/// <param name="Rank">Of several columns with one role, the lowest that has a value speaks for the record.</param>
internal sealed record Column(string Name, Role Role, int Rank = 0)
{
    /// <summary>Whether its values reach the output as they are, unscanned.</summary>
    public bool PassesThrough => !Is(Role.Text | Role.Date | Role.Pseudonym);

    /// <summary>Which ids its pseudonyms join with.</summary>
    public IdKind IdKind { get; } =
        (Role & Role.Patient) != 0 ? IdKind.Patient : (Role & Role.Id) != 0 ? IdKind.Note : IdPseudonyms.KindOf(Name);

    public bool Is(Role role) => (Role & role) != 0;
}

/// <summary>Gives columns and JSON fields their roles. An option replaces the usual names of its own role only.</summary>
internal sealed class Columns
{
    // Ours, then MIMIC-III, MIMIC-IV-Note and OMOP.
    private static readonly string[] UsualTexts = ["text", "note_text", "note_title"];
    private static readonly string[] UsualDates = ["date", "chartdate", "charttime", "note_date", "note_datetime", "storetime"];
    private static readonly string[] UsualPatients = ["patient_id", "subject_id", "person_id"];
    private static readonly string[] UsualIds = ["note_id", "id", "row_id"];

    private readonly Dictionary<string, (Role Role, int Rank)> _roles = [];
    private readonly InputOptions _options;

    public Columns(InputOptions options)
    {
        _options = options;
        (Role Role, IReadOnlyList<string> Named, string[] Usual)[] kinds =
        [
            (Role.Text, options.TextColumns, UsualTexts),
            (Role.Date, options.DateColumns, UsualDates),
            (Role.Patient, options.PatientColumn is null ? [] : [options.PatientColumn], UsualPatients),
            (Role.Id, options.IdColumn is null ? [] : [options.IdColumn], UsualIds),
            (Role.Pseudonym, options.PseudonymColumns, []),
        ];
        foreach ((Role role, IReadOnlyList<string> named, _) in kinds)
            Assign(role, named);
        Named = [.. _roles.Keys];
        foreach ((Role role, _, string[] usual) in kinds.Where(kind => kind.Named.Count == 0))
            Assign(role, [.. usual.Where(name => !_roles.TryGetValue(name, out var given) || Agree(given.Role, role))]);
    }

    /// <summary>The folded names that options gave.</summary>
    public IReadOnlyList<string> Named { get; }

    public string NoTextAdvice => _options.NoText ? "and no id or date column either; name them with the column options"
        : _options.TextColumns.Count > 0
        ? $"none is named {string.Join(" or ", _options.TextColumns)}"
        : "none is named text or note_text; name it with --text-column";

    public static string Fold(string name) => name.Trim().Trim('\uFEFF').ToLowerInvariant().Replace(' ', '_');

    public Column Find(string name)
    {
        (Role role, int rank) = _roles.GetValueOrDefault(Fold(name));
        if (role == Role.Date && (Fold(name).Contains("birth", StringComparison.Ordinal) || Fold(name).Split('_').Contains("dob")))
            role |= Role.Birth;
        return new(name.Trim(), WithPseudonym(role), rank);
    }

    public Role WithPseudonym(Role role) =>
        _options.PseudonymizeIds && (role & (Role.Patient | Role.Id)) != 0 ? role | Role.Pseudonym : role;

    /// <summary>A title alone is not the note, whose column must then have another name.</summary>
    public bool HoldsNote(Column column) => _options.NoText
        ? column.Role != Role.None
        : column.Is(Role.Text) && (_options.TextColumns.Count > 0 || column.Rank < 2);

    /// <summary>
    /// The roles of a table's columns. A name that is missing would leave its column unscrubbed, so it is refused.
    /// </summary>
    public Column[] ForTable(IEnumerable<string> names, string source)
    {
        Column[] columns = [.. names.Select(Find)];
        if (Named.Except(columns.Select(column => Fold(column.Name))).FirstOrDefault() is string missing)
            throw new UsageException($"{source} has no column named {missing}");
        return columns.Any(HoldsNote) ? columns : throw new UsageException($"{source} has no text column: {NoTextAdvice}");
    }

    private static bool Agree(Role one, Role other) => one == other || ((one | other) & (Role.Text | Role.Date)) == 0;

    private void Assign(Role role, IReadOnlyList<string> names)
    {
        for (int rank = 0; rank < names.Count; rank++)
        {
            string name = Fold(names[rank]);
            if (_roles.TryGetValue(name, out (Role Role, int Rank) given) && !Agree(given.Role, role))
                throw new UsageException($"the column {names[rank]} is given two roles");
            _roles[name] = (given.Role | role, rank);
        }
    }
}
