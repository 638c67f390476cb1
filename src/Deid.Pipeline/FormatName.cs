namespace Deid;

/// <summary>How an archive holds its notes.</summary>
public enum FormatName
{
    /// <summary>The records of deid 1.1, from <c>START_OF_RECORD=</c> to <c>||||END_OF_RECORD</c>.</summary>
    Records,

    /// <summary>A table with a header row, separated by commas, semicolons or bars.</summary>
    Csv,

    /// <summary>A table with a header row, separated by tabs.</summary>
    Tsv,

    /// <summary>One JSON object a line.</summary>
    Jsonl,

    /// <summary>Apache Parquet. The input must be seekable.</summary>
    Parquet,

    /// <summary>The whole input is one note.</summary>
    Text,
}
