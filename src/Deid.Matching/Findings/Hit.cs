namespace Deid.Matching.Findings;

/// <summary>What patient memory does with a hit.</summary>
internal enum MemoryRole : byte
{
    None,

    /// <summary>Found on evidence strong enough to remove the same word in the patient's later notes.</summary>
    Teaches,

    /// <summary>Such a word inside a finding. It never leaves <see cref="NoteBuilder"/>.</summary>
    Lesson,

    /// <summary>Not a finding, unless the patient's earlier notes taught this word.</summary>
    Suspect,
}

/// <summary>A finding, in UTF-8 bytes from the start of its note, end exclusive.</summary>
/// <param name="Key">A hash of the text with letter case folded, the same in every process.</param>
internal readonly record struct Hit(int Start, int End, Tag Tag, ulong Key = 0, MemoryRole Memory = MemoryRole.None);
