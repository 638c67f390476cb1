namespace Deid;

/// <summary>What takes an identifier's place.</summary>
public enum ReplaceMode
{
    /// <summary>A numbered tag, such as <c>[**Hospital 1**]</c>. Dates are shifted where the patient has an offset.</summary>
    Tag,

    /// <summary>One <c>*</c> for each code point that is not white space.</summary>
    Mask,

    /// <summary>An invented value of the same kind and form, or else a tag. It needs a key.</summary>
    Surrogate,
}
