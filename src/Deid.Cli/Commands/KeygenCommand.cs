using System.CommandLine;
using Deid.Pipeline.Surrogates.Keys;

namespace Deid.Cli.Commands;

/// <summary><c>deid keygen FILE</c></summary>
internal static class KeygenCommand
{
    public static Command Create()
    {
        Argument<string> file = new("FILE") { Description = "Where to write the key. An existing file is never overwritten." };
        file.Validators.Add(result =>
        {
            if (result.GetValueOrDefault<string>() is "" or ['-', ..])
                result.AddError("keygen needs the name of a file. A key is never written to standard output.");
        });
        Command command = new("keygen", "Make a new secret key for surrogates, date offsets and pseudonymous ids.") { file };
        command.SetAction(result => Run(result.GetRequiredValue(file), result.InvocationConfiguration.Error));
        return command;
    }

    private static int Run(string path, TextWriter messages)
    {
        try
        {
            SecretKey key = KeyFile.Create(path);
            messages.WriteLine($"Wrote a new key to {path} (key id {key.Id}). Use it with 'deid run --key-file'.");
            messages.WriteLine("Back it up, and keep it apart from what you release: it undoes date shifts and pseudonyms.");
            return 0;
        }
        catch (KeyFileException error)
        {
            messages.WriteLine($"deid: {error.Message}");
            return 1;
        }
    }
}
