namespace Deid.Cli.Tests;

/// <summary>An archive whose identifiers are each marked beyond doubt in several notes, and unmarked in one.</summary>
internal static class InventedSite
{
    public const string Header = "patient_id,text\n";

    public static readonly string[] Unmarked = ["quennick", "brindlewick", "bmh", "ashgrave", "tolliverton", "zorvath"];

    private static readonly string[] Marked =
    [
        "Seen by Dr. Quennick this morning.",
        "Transferred from Brindlewick Memorial Hospital for sepsis.",
        "Transferred from BMH with sepsis.",
        "Transferred to Ashgrave 7 in stable condition.",
        "She lives in Tolliverton with her husband.",
        "Continue flexitrol per protocol.",
    ];

    public static string Csv { get; } = Header
        + "1,spoke with zorvath about the plan\n"
        + "2,awaiting quennick input\n3,brindlewick films reviewed\n4,bmh labs pending\n5,ashgrave has no beds\n6,tolliverton is far\n"
        + string.Concat(Enumerable.Range(10, 12).SelectMany(patient => Marked.Select(note => $"{patient},{note}\n")))
        + "1,His daughter Zorvath visited today.\n1,Updated his daughter Zorvath by phone.\n";
}
