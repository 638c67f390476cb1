using System.Globalization;
using System.Text;

namespace Deid.Pipeline.Learning;

/// <summary>Writes the lines of a learned file cell by cell. There are millions, so it makes no strings.</summary>
internal sealed class CsvLine(TextWriter writer)
{
    private char[] _chars = new char[256];
    private bool _begun;

    /// <summary>A cell that needs no quotes.</summary>
    public CsvLine Plain(ReadOnlySpan<char> cell)
    {
        if (_begun)
            writer.Write(',');
        _begun = true;
        return More(cell);
    }

    public CsvLine Number(long number) => Plain("").More(number);

    /// <summary>A cell that a program reads back.</summary>
    public CsvLine Exact(ReadOnlySpan<byte> utf8) => Quoted("", Decode(utf8));

    /// <summary>A cell for a spreadsheet, which would run "=..." and turn "007", "mar 3" or "true" into values.</summary>
    public CsvLine Text(ReadOnlySpan<char> cell)
    {
        bool isValue = !cell.IsEmpty && (!char.IsLetter(cell[0]) || cell.ContainsAnyInRange('0', '9') || bool.TryParse(cell, out _));
        return Quoted(isValue ? "'" : "", cell);
    }

    public CsvLine Text(ReadOnlySpan<byte> utf8) => Text(Decode(utf8));

    /// <summary>Adds to a plain cell.</summary>
    public CsvLine More(ReadOnlySpan<char> text)
    {
        writer.Write(text);
        return this;
    }

    public CsvLine More(long number)
    {
        number.TryFormat(_chars, out int length, provider: CultureInfo.InvariantCulture);
        return More(_chars.AsSpan(0, length));
    }

    public void End()
    {
        writer.Write('\n');
        _begun = false;
    }

    private CsvLine Quoted(string prefix, ReadOnlySpan<char> cell) => cell.ContainsAny(",\"\r\n")
        ? Plain("\"").More(prefix).More(cell.ToString().Replace("\"", "\"\"", StringComparison.Ordinal)).More("\"")
        : Plain(prefix).More(cell);

    private ReadOnlySpan<char> Decode(ReadOnlySpan<byte> utf8)
    {
        if (_chars.Length < utf8.Length)
            _chars = new char[utf8.Length];
        return _chars.AsSpan(0, Encoding.UTF8.GetChars(utf8, _chars));
    }
}
