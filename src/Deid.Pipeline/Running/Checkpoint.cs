using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Graph;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Settling;
using Deid.Pipeline.Text;
using Deid.Pipeline.Writing;

namespace Deid.Pipeline.Running;

/// <summary>
/// An append-only journal with one entry for each batch written: hashes of its input and outputs, its counts, and what it
/// taught its patients, as hashes. Nothing is synced or trusted: a resumed run checks each entry against the input and the
/// partial outputs, and goes on from the first that is torn or whose output was lost.
/// </summary>
internal sealed class Checkpoint : IDisposable
{
    private const string Version = "deid-checkpoint-v2";
    private const int FrameLength = 12;

    private readonly string _path;
    private readonly FileStream _file;
    private readonly ByteBuffer _entry = new();

    /// <summary>Opens the journal, and refuses to resume one that was written for another input or other settings.</summary>
    /// <param name="input">One line that changes when the input does.</param>
    /// <param name="settings">One line that changes when the output would.</param>
    public Checkpoint(string path, string input, string settings, bool resume)
    {
        _path = path;
        _file = OutputFile.OpenLocked(path, ownerOnly: true, keepContent: resume);
        byte[] header = Encoding.UTF8.GetBytes($"{Version}\n{input}\n{settings}\n");
        byte[] head = new byte[512];
        string[] lines =
            Encoding.UTF8.GetString(head, 0, _file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)).Split('\n');
        Resumes = lines.Length > 3;
        string? change = !Resumes ? null
            : lines[0] != Version ? "it was written by another version of deid"
            : lines[1] != input ? "the input has changed"
            : lines[2] != settings ? "the settings, the site files, the key or deid itself have changed"
            : null;
        if (change is not null)
        {
            _file.Dispose();
            throw Refusal(change);
        }

        _file.Position = 0;
        Write(header);
    }

    /// <summary>Whether an earlier run left it.</summary>
    public bool Resumes { get; }

    public IReadOnlyList<StreamSink> Sinks { get; set; } = [];

    public static string PathFor(string output) => Paths.Real(output) + ".checkpoint";

    /// <summary>Reads past the finished batches without scanning them, and restores the state that they left.</summary>
    public async Task ReplayAsync(NoteSource source, Tally tally, PatientLane[] lanes, CancellationToken cancel)
    {
        NoteBatch batch = new();
        long[] ends = [_file.Position, .. Sinks.Select(sink => sink.File.Stream.Position)];
        while (Resumes && TryReadEntry() && OutputsAreIntact(batch.Bytes))
        {
            cancel.ThrowIfCancellationRequested();
            batch.Clear();
            if (!await source.FillAsync(batch, cancel) || XxHash3.HashToUInt64(batch.Raw) != Words[0])
                throw Refusal("the input has changed");

            // A field that an option names must turn up somewhere, and it may be in the finished part only.
            if (source.Format.UnseenColumns.Any())
                source.Parse(batch);
            tally.NewColumns.UnionWith(batch.NewColumns);
            Restore(tally, lanes);
            ends = [_file.Position, .. Sinks.Select(sink => sink.File.Stream.Position)];
        }

        foreach ((Stream stream, long end) in Sinks.Select(sink => sink.File.Stream).Prepend(_file).Zip(ends))
        {
            if (stream.Length > end)
                stream.SetLength(end);
            stream.Position = end;
        }
    }

    public void Append(ScrubBatch batch)
    {
        _entry.Clear();
        _entry.Append(stackalloc byte[FrameLength]);
        AppendWords([batch.InputHash]);
        for (int i = 0; i < Sinks.Count; i++)
            AppendWords([(ulong)batch.Output(Sinks[i].Kind).Length, batch.OutputHashes[(int)Sinks[i].Kind]]);
        _entry.Append(MemoryMarshal.AsBytes(batch.Counts.Values));
        AppendWords([(ulong)batch.Lessons.Count]);
        AppendWords(CollectionsMarshal.AsSpan(batch.Lessons));
        foreach (string column in batch.NewColumns)
            _entry.Append(column + '\0');
        BinaryPrimitives.WriteInt32LittleEndian(_entry.Span, _entry.Length - FrameLength);
        BinaryPrimitives.WriteUInt64LittleEndian(_entry.Span[4..], XxHash3.HashToUInt64(_entry.Span[FrameLength..]));
        Write(_entry.Span);
    }

    public void Delete()
    {
        Dispose();
        File.Delete(_path);
    }

    public void Dispose() => _file.Dispose();

    private ReadOnlySpan<ulong> Words => MemoryMarshal.Cast<byte, ulong>(_entry.Span);

    private void AppendWords(ReadOnlySpan<ulong> words) => _entry.Append(MemoryMarshal.AsBytes(words));

    private CannotResumeException Refusal(string change) =>
        new($"cannot resume from {_path}: {change}. Run without --resume to start again");

    private void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _file.Write(bytes);
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
        {
            throw OutputFile.Failure(_path, error);
        }
    }

    private bool TryReadEntry()
    {
        Span<byte> frame = stackalloc byte[FrameLength];
        return _file.ReadAtLeast(frame, FrameLength, throwOnEndOfStream: false) == FrameLength
            && TryRead(_file, BinaryPrimitives.ReadUInt32LittleEndian(frame),
                BinaryPrimitives.ReadUInt64LittleEndian(frame[4..]), _entry);
    }

    private bool OutputsAreIntact(ByteBuffer room)
    {
        for (int i = 0; i < Sinks.Count; i++)
        {
            if (!TryRead(Sinks[i].File.Stream, (long)Words[1 + (2 * i)], Words[2 + (2 * i)], room))
                return false;
        }

        return true;
    }

    private static bool TryRead(Stream stream, long length, ulong hash, ByteBuffer room)
    {
        room.Clear();
        if (length > Math.Min(stream.Length - stream.Position, Array.MaxLength - 1))
            return false;
        stream.ReadExactly(room.GetSpan((int)length)[..(int)length]);
        room.Advance((int)length);
        return XxHash3.HashToUInt64(room.Span) == hash;
    }

    private void Restore(Tally tally, PatientLane[] lanes)
    {
        int at = 1 + (2 * Sinks.Count);
        foreach (ref long count in tally.Counts.Values)
            count += (long)Words[at++];
        ReadOnlySpan<ulong> lessons = Words.Slice(at + 1, (int)Words[at]);
        foreach (PatientLane lane in lanes)
            lane.Restore(lessons);
        tally.NewColumns.UnionWith(
            Encoding.UTF8.GetString(_entry.Span[((at + 1 + lessons.Length) * sizeof(ulong))..]).Split('\0')[..^1]);
    }
}
