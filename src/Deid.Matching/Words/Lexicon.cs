namespace Deid.Matching.Words;

/// <summary>All word lists in their compiled form. The built-in one is made when the project is built.</summary>
internal sealed record Lexicon(WordTable Words, PhraseAutomaton Phrases, Spelling Spelling)
{
    public static Lexicon Read(ImageReader image)
    {
        WordTable words = new(image);
        return new(words, new(words, image), new(image));
    }

    public void Write(ImageWriter image)
    {
        Words.Write(image);
        Phrases.Write(image);
        Spelling.Write(image);
    }

    /// <summary>Takes built-in lists out of use.</summary>
    public void Forget(Listed lists, bool names)
    {
        Phrases.Forget(lists);
        for (int index = 1; index < Words.Count; index++)
        {
            ref WordInfo word = ref Words[index];
            word.Lists &= ~lists;
            if ((lists & Listed.Town) != 0)
                word.Place = 0;
            if (names)
                (word.Surname, word.Female, word.Male, word.InIdentifiers, word.Usage) = (0, 0, 0, 0, NameUsage.Either);
            Words.Derive(index);
        }
    }
}
