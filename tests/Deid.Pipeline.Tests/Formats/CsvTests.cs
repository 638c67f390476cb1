using System.Text;
using CsCheck;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Formats;
using Deid.Pipeline.Formats.Delimited;
using Deid.Pipeline.Text;
using nietras.SeparatedValues;
using static Deid.Pipeline.Tests.Scrubbing;

namespace Deid.Pipeline.Tests.Formats;

public sealed class CsvTests
{
    private static readonly Scrubbing Csv = new("notes.csv");
    private static readonly Scrubbing Shifted = Csv with { Settings = Shifting };

    [Fact]
    public void The_scanner_reads_the_cells_that_Sep_reads() =>
        Gen.String[Gen.Char["ab,\"\n\r \\é"], 0, 6].Array[3].Array[1, 5].Sample(rows =>
    {
        string csv = string.Concat(rows.Select(row => string.Join(',', row.Select(cell =>
            cell.AsSpan().ContainsAny(",\"\n\r") ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell)) + "\r\n"));
        byte[] bytes = Encoding.UTF8.GetBytes(csv);
        using SepReader sep = Sep.New(',').Reader(options => options with { HasHeader = false, Unescape = true }).FromText(csv);
        CsvCell[] cells = new CsvCell[3];
        int at = 0;
        while (sep.MoveNext())
        {
            at = CsvScanner.Split(bytes, at, (byte)',', cells).End;
            Assert.Equal(sep.Current[..].ToStringsArray(), cells.Select(cell =>
                Encoding.UTF8.GetString(cell.Read(bytes, new ByteBuffer()))));
        }

        Assert.Equal(bytes.Length, at);
    }, seed: "0000000000a1", iter: 500, threads: 1);

    [Fact]
    public void The_cutter_ends_a_row_where_the_parser_does() => Gen.String[Gen.Char["a,\"\"\n\r "], 0, 14].Sample(text =>
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        Assert.Equal(CsvScanner.Split(bytes, 0, (byte)',', []) with { Cells = 0 }, CsvScanner.Skip(bytes, 0, (byte)','));
    }, seed: "0000000000a2", iter: 20_000, threads: 1);

    [Theory]
    [InlineData("id,text\n1,\"a \"\"b\"\",\r\nDr. Okoro\\\"\n")]
    [InlineData("ID;Text;x\r\n1;Dr. Okoro, 5'10\";007\r\n")]
    [InlineData("id\ttext\r1\tDr. Okoro \\n\r")]
    [InlineData("\" Note ID \",\"TEXT\"\n1,Dr. Okoro")]
    [InlineData("text\nDr. Okoro\n")]
    public void Everything_but_the_finding_is_kept(string input) =>
        Assert.Equal(input.Replace("Dr. Okoro", Okoro), Csv.Run(input).Text);

    [Fact]
    public void A_patient_is_the_same_with_spaces_or_a_decimal_point() => Assert.Equal(
        2, Csv.Run("patient_id,text\n4,a\n 4 ,b\n4.0,c\n4.5,d\n").Counts[Counter.Patients]);

    [Fact]
    public void A_title_and_empty_rows_are_left_out()
    {
        Scrubbed result = Csv.Run("\nNotes of Okoro,\n\nid,text\n\n1,a\n,\n2,b\n\n");
        Assert.Equal("id,text\n1,a\n2,b\n", result.Text);
        Assert.Equal(["notes.csv, line 2: text above the header is left out"], result.Warnings);
    }

    [Theory]
    [InlineData(
        "ROW_ID,SUBJECT_ID,HADM_ID,CHARTDATE,CHARTTIME,STORETIME,CATEGORY,DESCRIPTION,CGID,ISERROR,TEXT",
        "7,4,100,{0},{0} 10:00:00,,Nursing,Report,5,,{1}",
        "ROW_ID SUBJECT_ID HADM_ID CATEGORY DESCRIPTION CGID ISERROR")]
    [InlineData(
        "note_id,subject_id,hadm_id,note_type,note_seq,charttime,storetime,text",
        "7,4,100,DS,1,{0} 00:00:00,{0} 09:30:00,{1}",
        "note_id subject_id hadm_id note_type note_seq")]
    [InlineData(
        "note_id,person_id,note_date,note_datetime,note_title,note_text,provider_id",
        "7,4,{0},{0}T08:00:00Z,Seen by {1},{1},3",
        "note_id person_id provider_id")]
    public void Known_tables_need_no_options(string header, string row, string unscanned)
    {
        Scrubbed result = Shifted.Run($"{header}\n{string.Format(null, row, "2019-03-04", "Dr. Okoro")}\n");
        Assert.Equal($"{header}\n{string.Format(null, row, "2024-08-17", Okoro)}\n", result.Text);
        Assert.StartsWith("""{"id":"7","patient_id":"4","spans":[{"start":4,"end":9,""", result.Spans);
        Assert.Equal(unscanned.Split(' '), result.Result.Unscanned);
    }

    [Fact]
    public void Columns_can_be_named_and_a_wrong_name_is_refused()
    {
        const string Input = "mrn,seen,a,b\n4,2019-03-04,Dr. Okoro,x Dr. Okoro\n";
        Scrubbing named =
            Shifted with { Options = new() { TextColumns = ["A", "b"], PatientColumn = "MRN", DateColumns = ["seen"] } };
        Scrubbed result = named.Run(Input);
        Assert.Equal($"mrn,seen,a,b\n4,2024-08-17,{Okoro},x {Okoro}\n", result.Text);
        Assert.Contains("\"other_columns\":{\"b\":[{\"start\":6,", result.Spans);
        Assert.Contains("no column named seen", named.Failure(Input.Replace("seen", "sean")));
        Assert.Contains("--text-column", Csv.Failure(Input));
    }

    [Theory]
    [InlineData(DateOrder.Usual, "03/04/2019 7:05 PM", "08/17/2024 7:05 PM", 1)]
    [InlineData(DateOrder.Usual, "04.03.2019", "17.08.2024", 1)]
    [InlineData(DateOrder.Usual, "4-Mar-19", "17-Aug-24", 0)]
    [InlineData(DateOrder.Usual, "20190304", "20240817", 0)]
    [InlineData(DateOrder.Usual, "\\N", "\\N", 0)]
    [InlineData(DateOrder.Dmy, "04/03/2019", "17/08/2024", 0)]
    [InlineData(DateOrder.Mdy, "03.04.2019", "08.17.2024", 0)]
    internal void A_date_column_keeps_its_spelling(DateOrder order, string date, string shifted, int ambiguous)
    {
        Scrubbed result = (Shifted with { Options = new() { DateOrder = order } }).Run($"date,text\n{date},3/2/2019\n");
        Assert.Equal($"date,text\n{shifted},[**2024-08-15**]\n", result.Text);
        Assert.Equal(ambiguous, result.Counts[Counter.AmbiguousDates]);
    }

    [Fact]
    public void Dates_without_an_offset_and_birth_dates_of_the_very_old_are_emptied()
    {
        Assert.Equal("date,text\n,a\n", Csv.Run("date,text\n\"2019-03-04\",a\n").Text);
        Assert.Equal("dob,date,text\n,2024-08-17,a\n1955-06-17,2024-08-17,b\n",
            (Shifted with { Options = new() { DateColumns = ["dob", "date"] } })
            .Run("dob,date,text\n1920-01-01,2019-03-04,a\n1950-01-01,2019-03-04,b\n").Text);
    }

    [Theory]
    [InlineData("2,5,\"never closed\n", "quote")]
    [InlineData("2,5,\"says \"hi\" to\nOkoro,Marisol,and others\nbye\"\n", "not doubled")]
    [InlineData("2,5,Okoro, unquoted\n", "3 cells and this row has 4")]
    public void A_broken_row_stops_the_run_or_is_set_aside_without_taking_or_leaking_more(string bad, string cause)
    {
        const string Before = "id,patient_id,text\n1,4,\"a\nb\"\n", After = "3,4,\"c\"\n4,4,d\n";
        Assert.Matches($"^notes.csv, line 4: .*{cause}", Csv.Failure(Before + bad + After));
        Scrubbed result = Csv.Skipping.Run(Before + bad + After);
        Assert.Equal(Before + After, result.Text);
        Assert.Equal("id,patient_id,text\n" + bad, Encoding.UTF8.GetString(result.Rejects));
    }

    [Fact]
    public void After_a_bad_row_the_lines_of_an_unquoted_note_do_not_pass_for_rows()
    {
        const string Bad = "went well\nOkoro,Marisol,and others\n\nVanterpool,Lucinda,too\n";
        const string Input = "id,patient_id,text\n1,4,The visit\n" + Bad + "2,4,b\n";
        for (int size = 1; size < Input.Length; size++)
            Assert.Equal(Input.Replace(Bad, ""), Csv.Skipping.InChunksOf(size).Run(Input).Text);
    }

    [Fact]
    public void Only_on_request_are_formulas_of_the_input_guarded()
    {
        const string Input = "=h,n,text\n@cmd,-5.5,=1+1 Dr. Okoro\n+x,7,\"-a\"\n";
        Assert.Equal(Input.Replace("Dr. Okoro", Okoro), Csv.Run(Input).Text);
        Assert.Equal($"'=h,n,text\n'@cmd,-5.5,'=1+1 {Okoro}\n'+x,7,\"'-a\"\n",
            (Csv with { Options = new() { SpreadsheetSafe = true } }).Run(Input).Text);
    }

    [Fact]
    public void A_replacement_is_quoted_as_needed_and_never_starts_a_formula()
    {
        ByteBuffer made = new(), output = new();
        new CsvCellWriter((byte)',', guardAll: false)
            .WriteText("ab \"c"u8, "ab \"c"u8, [new(0, 2, made.Append("+1, 2"u8))], made, output);
        Assert.Equal("\"'+1, 2 \"\"c\"", Encoding.UTF8.GetString(output.Span));
    }
}
