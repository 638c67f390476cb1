using System.Text;
using Deid.Pipeline.Surrogates.Keys;

namespace Deid.Pipeline.Tests.Surrogates;

public sealed class KeyFileTests : IDisposable
{
    private const string Hex = "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f";
    private const string Id = "1469acf3b9351873";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    private string KeyPath => Path.Combine(_folder.FullName, "site.key");

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void A_new_key_is_random_owner_only_and_never_overwritten()
    {
        SecretKey key = KeyFile.Create(KeyPath);
        Assert.Contains("already exists", Assert.Throws<KeyFileException>(() => KeyFile.Create(KeyPath)).Message);
        Assert.Equal(key.Id, KeyFile.Load(KeyPath).Id);
        Assert.NotEqual(key.Id, KeyFile.Create(KeyPath + "2").Id);
        if (OperatingSystem.IsWindows())
            return;
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(KeyPath));
        Assert.False(KeyFile.IsExposed(KeyPath));
        File.SetUnixFileMode(KeyPath, UnixFileMode.UserRead | UnixFileMode.GroupRead);
        Assert.True(KeyFile.IsExposed(KeyPath));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_key_survives_a_Windows_editor(string encoding)
    {
        File.WriteAllText(KeyPath, $"\r\ndeid-key-v1 {Hex} {Id} \r\n", Encoding.GetEncoding(encoding));
        Assert.Equal(Id, KeyFile.Load(KeyPath).Id);
    }

    [Theory]
    [InlineData("", "not a key file")]
    [InlineData(Hex, "not a key file")]
    [InlineData($"deid-key-v2 {Hex} {Id}", "version 1")]
    [InlineData($"deid-key-v1 {Hex}", "damaged")]
    [InlineData($"deid-key-v1 {Hex} 1469acf3b9351874", "damaged")]
    public void A_bad_file_is_refused_without_being_quoted(string content, string cause)
    {
        File.WriteAllText(KeyPath, content);
        string message = Assert.Throws<KeyFileException>(() => KeyFile.Load(KeyPath)).Message;
        Assert.Contains(cause, message);
        Assert.DoesNotContain(Hex[..16], message);
    }

    [Fact]
    public void A_key_typed_in_place_of_a_file_is_not_echoed() =>
        Assert.DoesNotContain(Hex, Assert.Throws<KeyFileException>(() => KeyFile.Load(Hex)).Message);
}
