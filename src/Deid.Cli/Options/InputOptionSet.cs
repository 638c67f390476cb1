using System.CommandLine;
using Deid.Pipeline.Formats;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Settings;
using Deid.Pipeline.Text;

namespace Deid.Cli.Options;

/// <summary>The <c>INPUT</c> argument and the options on how to read it, for any command that reads an archive.</summary>
internal sealed class InputOptionSet
{
    private enum OnError { Stop, Skip }

    private readonly Argument<string> _input = new("INPUT")
    {
        Description =
            "Records, CSV, TSV, JSON Lines, Parquet, a text file or a folder of them; gzip or zstd; - for standard input.",
    };

    private readonly Option<FormatName?> _format =
        Choices.OneOf("--format", "Default: by the extension, then by the content.", Enum.GetValues<FormatName>());

    private readonly Option<string> _encoding = Choices.Text("--encoding", "NAME", "Default: detected.");
    private readonly Option<string[]> _texts = Choices.Texts("--text-column", "NAME", "A column or field to scrub.");
    private readonly Option<string> _patient =
        Choices.Text("--patient-column", "NAME", "The column or field of the patient's id.");
    private readonly Option<string> _id = Choices.Text("--id-column", "NAME", "The column or field of the note's id.");
    private readonly Option<string[]> _dates =
        Choices.Texts("--date-column", "NAME", "A date to shift; the first dates the note.");
    private readonly Option<DateOrder?> _dateOrder = DateOrderOption();

    private readonly Option<int?> _maxNote = Choices.Parsed(
        "--max-note-size", "SIZE", "Refuse a longer note. Default: 64MB.", "a size up to 512MB, such as 500KB or 128MB", text =>
            Sizes.Read(text) is long size and > 0 and <= InputOptions.MostNoteBytes ? (int)size : (int?)null);

    private readonly Option<OnError?> _onError =
        Choices.OneOf("--on-error", "What to do at a bad record. Default: stop.", OnError.Stop, OnError.Skip);

    private readonly Option<int?> _workers = Choices.Workers();

    public InputOptionSet(Command command)
    {
        _input.Validators.Add(result =>
        {
            if (result.GetValueOrDefault<string>() is "" or ['-', '-', ..])
                result.AddError($"'{result.GetValueOrDefault<string>()}' is neither an option nor the name of an input.");
        });
        command.Add(_input);
        Option[] options = [_format, _encoding, _texts, _patient, _id, _dates, _dateOrder, _maxNote, _onError, _workers];
        foreach (Option option in options)
            command.Add(option);
    }

    public static Option<DateOrder?> DateOrderOption() =>
        Choices.OneOf("--date-order", "How to read 03/04/2019 in date columns and record headers.", DateOrder.Mdy, DateOrder.Dmy);

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(_input);

    public int Workers(ParseResult parsed) => parsed.GetValue(_workers) ?? Environment.ProcessorCount;

    public InputOptions Read(ParseResult parsed, Config config) => new()
    {
        Format = parsed.GetValue(_format),
        Encoding = parsed.GetValue(_encoding),
        TextColumns = parsed.GetValue(_texts) ?? [],
        DateColumns = parsed.GetValue(_dates) ?? [],
        PatientColumn = parsed.GetValue(_patient),
        IdColumn = parsed.GetValue(_id),
        DateOrder = parsed.GetValue(_dateOrder) ?? DateOrder.Usual,
        TwoDigitYearThreshold = config.TwoDigitYearThreshold,
        MaxNoteBytes = parsed.GetValue(_maxNote) ?? InputOptions.UsualNoteBytes,
        SkipBadRecords = parsed.GetValue(_onError) == OnError.Skip,
    };
}
