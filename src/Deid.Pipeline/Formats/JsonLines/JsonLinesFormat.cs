using System.Text.Json;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Formats.JsonLines;

/// <summary>One JSON object a line. Only its top-level fields have roles, and outside findings its bytes are kept.</summary>
internal sealed class JsonLinesFormat(InputOptions options) : StreamFormat(options)
{
    private readonly JsonFields _fields = new(new(options));

    public override FormatName Name => FormatName.Jsonl;

    public override IEnumerable<string> UnseenColumns => _fields.Unseen;

    public override int Cut(ReadOnlySpan<byte> text) => Lines.WholeLength(text);

    public override int Resume(ReadOnlySpan<byte> text, bool atEnd) =>
        Lines.Next(text, 0) is int next && next < text.Length ? next : -1;

    public override void Parse(NoteBatch batch)
    {
        ReadOnlySpan<byte> text = batch.Raw;
        for (int at = 0, next; at < text.Length; at = next)
        {
            int end = Lines.End(text, at);
            next = Lines.Past(text, end);
            int start = at + Lines.BlankLength(text[at..end]);
            if (start == end)
                continue;
            RowBuilder row = new(batch, this);
            try
            {
                ReadObject(batch, Slice.Between(start, end), ref row);
            }
            catch (JsonException error)
            {
                // Its own message quotes the input.
                row.Refuse(
                    $"the line is not valid JSON, from byte {error.BytePositionInLine + 1}; each line must be one whole object");
            }

            row.Finish(Slice.Between(start, next));
        }
    }

    public override void WriteText(
        ReadOnlySpan<byte> raw, ReadOnlySpan<byte> value, ReadOnlySpan<Edit> edits, ByteBuffer made, ByteBuffer output)
    {
        int at = -1;
        foreach (Edit edit in edits)
        {
            int kept = JsonStrings.RawLength(raw, edit.Start - at);
            output.Append(raw[..kept]);
            JsonStrings.Escape(made[edit.Text], output);
            raw = raw[(kept + JsonStrings.RawLength(raw[kept..], edit.End - edit.Start))..];
            at = edit.End;
        }

        output.Append(raw);
    }

    public override void WriteValue(in Field field, ReadOnlySpan<byte> raw, ReadOnlySpan<byte> value, ByteBuffer output)
    {
        if (raw[0] != '"' && value.IsEmpty)
            output.Append("null"u8);
        else if (raw[0] != '"' && value[0] != '0' && !value.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
            output.Append(value);
        else
            JsonStrings.Quote(value, output);
    }

    private void ReadObject(NoteBatch batch, Slice line, ref RowBuilder row)
    {
        Utf8JsonReader json = new(batch.Bytes[line]);
        if (!json.Read() || json.TokenType != JsonTokenType.StartObject)
        {
            row.Refuse("the line is not a JSON object; JSON Lines has one object a line, and no array around them");
            return;
        }

        bool hasNote = false;
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            Column column = _fields.Find(json.ValueSpan, batch, out bool holdsNote);
            hasNote |= holdsNote;
            json.Read();
            if (column.Role != Role.None)
                AddField(batch, column, line.Start, ref json, ref row);
            json.Skip();
        }

        // Reading on throws if anything follows the object.
        json.Read();
        if (!hasNote)
            row.Refuse($"the object has no text field: {_fields.NoTextAdvice}");
    }

    private static void AddField(NoteBatch batch, Column column, int lineStart, ref Utf8JsonReader json, ref RowBuilder row)
    {
        Slice raw = Slice.Between(lineStart + (int)json.TokenStartIndex, lineStart + (int)json.BytesConsumed);
        if (json.TokenType == JsonTokenType.String && json.ValueIsEscaped)
            row.Add(column, raw, JsonStrings.Unescape(json.ValueSpan, batch.Bytes));
        else if (json.TokenType == JsonTokenType.String)
            row.Add(column, raw, new(raw.Start + 1, raw.Length - 2));
        else if (json.TokenType == JsonTokenType.Null)
            row.Add(column, raw, default);
        else if (json.TokenType == JsonTokenType.Number && !column.Is(Role.Text))
            row.Add(column, raw, raw);
        else
            row.Refuse($"the field {column.Name} is not a string");
    }
}
