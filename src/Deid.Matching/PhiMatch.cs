namespace Deid;

/// <summary>An identifier in a string: it is <c>text[Start..End]</c>.</summary>
/// <param name="Start">The UTF-16 index of its first character.</param>
/// <param name="End">The UTF-16 index after its last character.</param>
/// <param name="Type">Its kind.</param>
/// <param name="Tag">What scrubbed text calls it, such as <c>Last Name (STitle)</c>.</param>
public readonly record struct PhiMatch(int Start, int End, PhiType Type, string Tag);
