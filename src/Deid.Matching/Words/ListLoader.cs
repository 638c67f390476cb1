using System.Runtime.InteropServices;
using Deid.Matching.Text;

namespace Deid.Matching.Words;

/// <summary>Adds list files to a lexicon. Entries go through the notes' own tokenizer, so they match as notes read.</summary>
internal sealed class ListLoader(WordTable words, PhraseAutomaton phrases)
{
    /// <summary>
    /// A longer list of names, places or companies is a copy of a census or a directory. Nobody has checked it against
    /// clinical words (1.1's calls Braden and Foley unambiguous), so for those our own class stands.
    /// </summary>
    private const int MostChosenEntries = 400;

    // With no words to look up, an entry such as MedStar is never split.
    private readonly Passage _entry = new(new WordTable());
    private readonly Tokenizer _tokenizer = new();
    private readonly List<int> _phrase = [];
    private bool _national;

    public void Load(ListFile file, ReadOnlySpan<byte> utf8)
    {
        _national = file.MayBeNational && Math.Max(utf8.Count((byte)'\n'), utf8.Count((byte)'\r')) > MostChosenEntries;
        foreach (Range line in utf8.SplitAny("\r\n"u8))
        {
            ReadOnlySpan<byte> entry = utf8[line].Trim(" \t"u8);
            if (!entry.IsEmpty && entry[0] != '#')
                Add(file, entry);
        }
    }

    public void Add(ListFile file, ReadOnlySpan<byte> entry)
    {
        if (!entry.ContainsAnyExceptInRange((byte)'a', (byte)'z') || !entry.ContainsAnyExceptInRange((byte)'A', (byte)'Z'))
        {
            AddWord(file, words.GetOrAdd(WordKey.Of(entry)));
            return;
        }

        _tokenizer.Read(entry, _entry);
        Span<Token> tokens = _entry.Tokens.AsSpan(Passage.First, _entry.End - Passage.First);

        // A dictionary's "barrett's" does not make "barrett" a word.
        bool possessive = tokens.Length > 0 && tokens[^1].Is(TokenFlags.Possessive);
        if (!(possessive && tokens.Length == 1 && (file.Lists & Listed.SiteWord) != 0))
            AddTokens(file, tokens);
        if (entry.Contains((byte)'\''))
            Add(file, [.. entry.ToArray().Where(value => value != '\'')]);
    }

    private void AddTokens(ListFile file, ReadOnlySpan<Token> tokens)
    {
        _phrase.Clear();
        foreach (Token token in tokens)
            _phrase.Add(words.GetOrAdd(token.Key));
        if (_phrase.Count == 1)
            AddWord(file, _phrase[0]);
        else if (_phrase.Count > 1)
            phrases.Add(CollectionsMarshal.AsSpan(_phrase), file.Lists);
    }

    private void AddWord(ListFile file, int word)
    {
        if (_national && (words[word].Kind.IsOrdinary() || words[word].Clinical != Clinical.None))
            return;
        file.Apply(ref words[word]);
        words.Derive(word);
    }
}
