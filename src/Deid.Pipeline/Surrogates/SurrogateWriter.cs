using Deid.Matching;
using Deid.Matching.Findings;
using Deid.Pipeline.Dates;
using Deid.Pipeline.Surrogates.Keys;
using Deid.Pipeline.Surrogates.Kinds;

namespace Deid.Pipeline.Surrogates;

/// <summary>
/// One worker's source of surrogates and secret date offsets. It allocates nothing a finding, and is not thread-safe.
/// Every answer is a pure function of the key, the patient and the normalised value, so workers need no order.
/// </summary>
/// <remarks>
/// For a note without a patient, pass something that is that note's alone and the same in every run, such as its id.
/// </remarks>
internal sealed class SurrogateWriter : IDisposable
{
    /// <summary>The version of the scheme and its pools. Whatever changes a released surrogate needs a new one.</summary>
    public const int Version = 1;

    /// <summary>A longer finding has no surrogate.</summary>
    public const int MaxTextLength = 256;

    private static readonly TagSet BuiltInTags = new();

    private readonly Output _output = new();
    private readonly PatientSecret _patient;
    private readonly NameSurrogates _names;
    private readonly NumberSurrogates _numbers;
    private readonly PhoneSurrogates _phones;
    private readonly PlaceSurrogates _places;
    private readonly InternetSurrogates _internet;

    public SurrogateWriter(SecretKey key)
    {
        _patient = new(key);
        Draws draws = new(_patient);
        _names = new(draws, _output);
        _numbers = new(draws, _output);
        _phones = new(draws, _output, _numbers);
        _places = new(draws, _output, _numbers);
        _internet = new(draws, _output, _names, _numbers);
    }

    /// <summary>Of the patient that was named last.</summary>
    public SipHash Secret => _patient.Hash;

    /// <summary>Turns to a patient whose <see cref="Secret"/> and offset some writer with the same key has computed.</summary>
    public void ReturnTo(ReadOnlySpan<byte> patientId, SipHash secret, int dateOffset)
    {
        if (_patient.TurnTo(patientId, secret, dateOffset))
            _names.ForgetPatient();
    }

    /// <summary>
    /// The patient's secret offset in days: whole weeks, never 0, and within 25 days of 1 to 30 years back.
    /// Give it to <see cref="DateShifter"/> with <see cref="DateStyle.AsWritten"/>,
    /// or in tag mode <see cref="DateStyle.Bracketed"/>.
    /// </summary>
    public int DateOffset(ReadOnlySpan<byte> patientId)
    {
        TurnTo(patientId);
        return _patient.DateOffset;
    }

    /// <summary>
    /// Gives a finding's surrogate as UTF-8, valid until the next call. It may hold the finding's own punctuation and line
    /// breaks, so escape it like any text. False means that the caller must tag it. Dates are <see cref="DateShifter"/>'s.
    /// </summary>
    public bool TryWrite(ReadOnlySpan<byte> patientId, Tag tag, ReadOnlySpan<byte> text, out ReadOnlySpan<byte> surrogate)
    {
        TurnTo(patientId);
        _output.Truncate(0);
        bool written = tag < Tag.FirstCustom && text.Length <= MaxTextLength && Spelling.IsPlain(text)
            && TryWriteKind(tag, text) && !_output.Written.SequenceEqual(text);
        surrogate = written ? _output.Written : default;
        return written;
    }

    public void Dispose() => _patient.Dispose();

    private bool TryWriteKind(Tag tag, ReadOnlySpan<byte> text)
    {
        switch (BuiltInTags.TypeOf(tag))
        {
            case PhiType.Name:
                return _names.TryWrite(text, areInitials: tag == Tag.Initial);
            case PhiType.Place or PhiType.Org:
                return _places.TryWrite(text, tag);
            case PhiType.Phone:
                return _phones.TryWrite(text);
            case PhiType.Email:
                return _internet.TryWriteEmail(text);
            case PhiType.Url:
                return _internet.TryWriteUrl(text);
            case PhiType.Ip:
                return _internet.TryWriteIp(text);
            case PhiType.Id:
                return tag == Tag.Ssn ? _numbers.TryWriteSsn(text) : _numbers.TryWrite(text);
            case PhiType.Age:
                _output.Append("90+"u8);
                return true;
            default:
                return false;
        }
    }

    private void TurnTo(ReadOnlySpan<byte> patientId)
    {
        if (_patient.TurnTo(patientId))
            _names.ForgetPatient();
    }
}
