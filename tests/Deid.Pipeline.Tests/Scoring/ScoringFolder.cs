using Deid.Pipeline.Scoring;

namespace Deid.Pipeline.Tests.Scoring;

/// <summary>A scratch folder for each test, and short ways to fill and score it.</summary>
public abstract class ScoringFolder : IDisposable
{
    private readonly DirectoryInfo _root = Directory.CreateTempSubdirectory("deid-score-");

    public void Dispose()
    {
        _root.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string At(string name) => Path.Combine(_root.FullName, name);

    protected string Write(string name, string content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(name))!);
        File.WriteAllText(At(name), content);
        return At(name);
    }

    private protected ScoreJob Job(string gold, string? found) => new(Write("gold", gold), found is null ? null : Write("found", found));

    private protected static string Refusal(ScoreJob job) => Assert.Throws<InputException>(job.Run).Message;
}
