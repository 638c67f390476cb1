namespace Deid;

/// <summary>The kind of an identifier.</summary>
public enum PhiType
{
    /// <summary>A person's name or initial.</summary>
    Name,

    /// <summary>A street, town, county or postal code.</summary>
    Place,

    /// <summary>A hospital, ward, school, employer or other organisation.</summary>
    Org,

    /// <summary>A calendar date or a holiday.</summary>
    Date,

    /// <summary>A year that stands alone and dates an event.</summary>
    Year,

    /// <summary>An age over 89.</summary>
    Age,

    /// <summary>A phone, fax or pager number, or an extension.</summary>
    Phone,

    /// <summary>An e-mail address.</summary>
    Email,

    /// <summary>A web address.</summary>
    Url,

    /// <summary>An IPv4 or IPv6 address.</summary>
    Ip,

    /// <summary>A record, account, licence, device or other identifying number.</summary>
    Id,

    /// <summary>Anything else, such as an ethnicity.</summary>
    Other,
}
