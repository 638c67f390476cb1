using System.Text.Json.Nodes;
using Deid.Trainer;

switch (args)
{
    case ["train"]:
        new Training(Directory.GetCurrentDirectory()).Run();
        return 0;
    case ["export", string path]:
        foreach ((int index, LabelledNote note) in LabelledNote.Read(path).Index())
            Console.WriteLine(AsGold(note, index + 1).ToJsonString());
        return 0;
    default:
        Console.Error.WriteLine(
            "Run it in the repository's root.\n"
            + "  train         fit the weights to corpus/training\n"
            + "  export FILE   print a .notes file as JSON Lines gold");
        return 2;
}

static JsonObject AsGold(LabelledNote note, int number)
{
    JsonArray spans = [];
    int start = 0;
    foreach (Piece piece in note.Pieces)
    {
        int end = start + piece.Text.EnumerateRunes().Count();
        if (piece.Type is not null)
            spans.Add(new JsonObject { ["start"] = start, ["end"] = end, ["type"] = piece.Type });
        start = end;
    }

    return new() { ["id"] = $"{number}", ["patient_id"] = note.Patient, ["text"] = note.Text, ["spans"] = spans };
}
