using System.Security.Cryptography;
using Deid.ListCompiler;
using Deid.Matching.Model;
using Deid.Matching.Words;

if (args is not [string root, string output])
{
    Console.Error.WriteLine("Usage: Deid.ListCompiler REPOSITORY OUTPUT");
    return 2;
}

using MemoryStream content = new();
ImageWriter image = new(content);
Lexicon lexicon = new LexiconCompiler(root).Compile();
Weights weights = WeightCompiler.Compile(Path.Combine(root, "dict", "weights.tsv"), lexicon.Words);
lexicon.Write(image);
weights.Write(image);

// Two builds may run at once, so the image appears whole or not at all.
string partial = $"{output}.{Environment.ProcessId}";
using (FileStream file = File.Create(partial))
{
    new ImageWriter(file).Write<byte>(SHA256.HashData(content.ToArray()));
    content.WriteTo(file);
}

File.Move(partial, output, overwrite: true);
return 0;
