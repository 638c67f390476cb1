using System.Runtime.InteropServices;
using Deid.Matching.Findings;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Batches;

internal enum OutputKind { Main, Spans, Rejects, Phi, Info }

/// <summary>A batch on its way through a run: its findings, their replacements, and its part of each output.</summary>
internal sealed class ScrubBatch(Detail detail) : NoteBatch
{
    private readonly ByteBuffer[] _outputs = [new(), new(), new(), new(), new()];

    public FindingStore Findings { get; } = new(detail);

    public List<Edit> EditList { get; } = [];

    /// <summary>The replacements' text.</summary>
    public ByteBuffer Made { get; } = new();

    /// <summary>What this batch added to its patients' state, for the checkpoint.</summary>
    public List<ulong> Lessons { get; } = [];

    /// <summary>Hashes of the raw input and of each output's part, for the checkpoint.</summary>
    public ulong InputHash { get; set; }

    public ulong[] OutputHashes { get; } = new ulong[(int)OutputKind.Info + 1];

    public ByteBuffer Output(OutputKind kind) => _outputs[(int)kind];

    /// <summary>One for each finding of a text field.</summary>
    public Span<Edit> Edits(in Field field) => CollectionsMarshal.AsSpan(EditList).Slice(field.FirstEdit, field.EditCount);

    public override void Clear()
    {
        base.Clear();
        Findings.Clear();
        EditList.Clear();
        Made.Clear();
        Lessons.Clear();
        foreach (ByteBuffer output in _outputs)
            output.Clear();
    }
}
