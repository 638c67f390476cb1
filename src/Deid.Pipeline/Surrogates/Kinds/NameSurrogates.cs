using System.Text;
using Deid.Pipeline.Surrogates.Keys;
using Deid.Pipeline.Surrogates.Pools;

namespace Deid.Pipeline.Surrogates.Kinds;

/// <summary>
/// Replaces names word by word. The role comes from the word and never from its tag, which differs between mentions.
/// Each patient has a secret exchange of first letters, so that an initial agrees with its name without any memory.
/// </summary>
internal sealed class NameSurrogates(Draws draws, Output output)
{
    private readonly byte[] _initials = new byte[26];
    private bool _hasInitials;

    // Too few names start with Q, U, X or Y.
    private static ReadOnlySpan<byte> Letters => "ABCDEFGHIJKLMNOPRSTVWZ"u8;

    public void ForgetPatient() => _hasInitials = false;

    public bool TryWrite(ReadOnlySpan<byte> text, bool areInitials)
    {
        if (Spelling.HasDigit(text))
            return false;
        ReadOnlySpan<byte> gap;
        while (Spelling.TakeWord(ref text, out gap, out ReadOnlySpan<byte> word))
        {
            output.Append(gap);
            ReadOnlySpan<byte> name = Spelling.WithoutPossessive(word);
            if (areInitials && name.Length <= 3 && !name.ContainsAnyExceptInRange((byte)'A', (byte)'Z'))
            {
                for (int i = 0; i < name.Length; i++)
                    WriteWord(name.Slice(i, 1));
            }
            else
            {
                WriteWord(name);
            }

            output.Append(word[name.Length..]);
        }

        output.Append(gap);
        return true;
    }

    /// <summary>Writes the surrogate of one word, which starts with a letter.</summary>
    public void WriteWord(ReadOnlySpan<byte> word)
    {
        if (!_hasInitials)
            ExchangeInitials();
        draws.Start(Purpose.Name, word);
        Rune.DecodeFromUtf8(draws.Value, out Rune first, out int firstLength);
        byte initial = _initials[(first.Value - 'a') % _initials.Length];
        LetterCase letterCase = Spelling.CaseOf(word);
        if (draws.Value.Length == firstLength)
        {
            output.Append([initial], letterCase);
            return;
        }

        char role = Frozen.Roles.Of(draws.Value);
        output.Append(role == 'p' ? Frozen.Prefixes.Draw(draws) : PoolOf(role).Draw(draws, initial), letterCase);
    }

    private static Pool PoolOf(char role) => role switch
    {
        'f' => Frozen.Female,
        'm' => Frozen.Male,
        'e' => Frozen.Either,
        'F' => Frozen.FemaleOrLast,
        'M' => Frozen.MaleOrLast,
        _ => Frozen.Last,
    };

    // Sattolo's shuffle leaves no letter in its place, so no name can be its own surrogate.
    private void ExchangeInitials()
    {
        draws.Start(Purpose.Initials, []);
        Span<byte> shuffled = stackalloc byte[Letters.Length];
        Letters.CopyTo(shuffled);
        for (int i = shuffled.Length - 1; i > 0; i--)
        {
            int other = draws.Next(i);
            (shuffled[i], shuffled[other]) = (shuffled[other], shuffled[i]);
        }

        for (int i = 0; i < shuffled.Length; i++)
            _initials[Letters[i] - 'A'] = shuffled[i];
        foreach (byte rare in "QUXY"u8)
            _initials[rare - 'A'] = draws.NextOf(Letters);
        _hasInitials = true;
    }

    // A class of its own, so that a run that needs only date offsets loads none of it.
    private static class Frozen
    {
        public static readonly WordClasses Roles = new("name_roles.tsv");
        public static readonly Pool Female = new("female.txt");
        public static readonly Pool Male = new("male.txt");
        public static readonly Pool Either = new("either.txt");
        public static readonly Pool FemaleOrLast = new("female_or_last.txt");
        public static readonly Pool MaleOrLast = new("male_or_last.txt");
        public static readonly Pool Last = new("last.txt");
        public static readonly Pool Prefixes = new("prefixes.txt");
    }
}
