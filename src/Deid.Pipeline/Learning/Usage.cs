using System.Numerics;
using System.Runtime.CompilerServices;
using Deid.Matching.Findings;
using Deid.Matching.Learning;

namespace Deid.Pipeline.Learning;

/// <summary>How an archive uses one word or phrase.</summary>
internal struct Usage
{
    /// <summary>A use that the model believes in this much is a cue.</summary>
    public const int Convinced = 70;

    public string Text;
    public int Word;
    public int Sightings;

    /// <summary>The sum of the model's belief over all uses, in per cent.</summary>
    public long Belief;
    public int Cues;
    public int CuesAlone;

    /// <summary>Uses as a first name, less uses as a last name.</summary>
    public int FirstNameLead;
    private ulong _patients;
    private Votes _votes;

    public readonly bool IsPhrase => Text.Contains(' ');

    /// <summary>A lower bound, from 64 bits that patients hash to.</summary>
    public readonly int Patients => BitOperations.PopCount(_patients);

    /// <summary>The commonest use as an identifier.</summary>
    public readonly Use Use
    {
        get
        {
            int names = Count(Use.Staff) + Count(Use.Family) + Count(Use.Person);
            if (names > Count(Use.Town) + Count(Use.Facility) + Count(Use.Ward) + Count(Use.Company))
                return Count(Use.Staff) > Count(Use.Family) ? Use.Staff : Count(Use.Family) > 0 ? Use.Family : Use.Person;
            Use best = Use.Facility;
            foreach (Use use in (ReadOnlySpan<Use>)[Use.Town, Use.Company])
                best = Count(use) > Count(best) ? use : best;
            return Count(Use.Ward) * 2 > Count(best) ? Use.Ward : best;
        }
    }

    public readonly int Count(Use use) => _votes[(int)use];

    public void Add(in Sighting sighting, ulong patient)
    {
        int cue = sighting.Percent >= Convinced && sighting.Use != Use.Plain ? 1 : 0;
        Sightings++;
        Belief += sighting.Percent;
        Cues += cue;
        CuesAlone += sighting.Alone ? cue : 0;
        FirstNameLead += sighting.Role == NameRole.First ? 1 : sighting.Role == NameRole.Last ? -1 : 0;
        _patients |= 1UL << (int)patient;
        _votes[(int)sighting.Use]++;
    }

    [InlineArray((int)Use.Company + 1)]
    private struct Votes
    {
        private int _first;
    }
}
