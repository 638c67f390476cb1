using Deid.Matching.Text;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>Codes that name a diagnosis, a procedure, a product, a paper or a gene variant, and so identify nobody.</summary>
internal static class ClinicalCodes
{
    private const int Reach = 3;
    private static readonly WordSet Systems = new("cpt icd hcpcs drg snomed sctid loinc ndc rxnorm rxcui pmid omim");
    private static readonly WordSet Fillers = new("code codes ct cm pcs id");
    private static readonly WordSet KindsOfCode = new("diagnosis dx procedure billing charge");
    private static readonly WordSet Catalogues = new("rs nct nm enst chr pmid cpt");
    private static readonly WordSet Sequences = new("c g m");

    public static bool Holds(Passage passage, Code code) =>
        FollowsSystem(passage, code.First) || IsCatalogued(passage, code) || IsVariant(passage, code)
        || HasModifier(passage, code);

    /// <summary>Whether a coding system is named just before. ICD needs its 9 or 10, as it is also a defibrillator.</summary>
    public static bool FollowsSystem(Passage passage, int first)
    {
        if (passage.Is(first - 1, "code"u8) && passage.Is(first - 2, KindsOfCode))
            return true;
        int at = first - 1;
        while (at > first - 1 - Reach && (passage.Is(at, Fillers) || passage.Value(at) is 9 or 10))
            at--;
        return passage.Is(at, Systems) && (!passage.Is(at, "icd"u8) || passage.Value(at + 1) is 9 or 10);
    }

    // rs1801133, NM_000059, chr17:43044295. RS and NM in capitals could start a record number.
    private static bool IsCatalogued(Passage passage, Code code)
    {
        int first = code.First;
        if (passage[first].IsNumber)
        {
            bool transcript = passage.Is(first - 1, "nm"u8) && passage.CharAt(passage[first].Start - 1) == '_';
            return transcript || (passage[first].Gap == Gap.Colon && passage.Is(first - 2, "chr"u8));
        }

        bool initials = passage[first].Length == 2 && passage[first].Shape != Shape.Lower;
        return code.Parts == 2 && passage[first + 1].Gap == Gap.None && passage.Is(first, Catalogues) && !initials;
    }

    // A procedure code such as 99213-25.
    private static bool HasModifier(Passage passage, Code code) =>
        code is { Parts: 2, Digits: 7, Letters: 0 } && passage.Digits(code.First) == 5 && !passage[code.First].Gap.Has(Gap.Hash);

    // c.20210G>A, and G20210A or S72001A.
    private static bool IsVariant(Passage passage, Code code)
    {
        int first = code.First;
        if (passage[first].IsNumber)
            return passage[first].Gap == Gap.Period && passage.Is(first - 1, Sequences) && code.Letters > 0;
        return code is { Parts: 3, Letters: 2, Digits: <= 5 } && passage[first + 1].Gap == Gap.None && passage[code.Last].IsWord;
    }
}
