// Every difference between the sidecar formats. A correction of a wrong result goes into all
// formats. What is a matter of taste moves names and types, so it waits for `version: 2`.

export const NEWEST_VERSION = 2;

/** Each of these is off in format 1, and on in format 2. */
export interface FormatFeatures {
  /** Objects of one shape, and a value that comes alone or in an array, are one type. */
  readonly mergesLookAlikes: boolean;
  /** A variant or a site gets no optional keys from others, and unlike things stay apart. */
  readonly narrowsTypes: boolean;
  /** A type is named for what it is, or for its main site, and a tag's name holds that tag alone. */
  readonly namesByMeaning: boolean;
  /** A pointer into a Swagger document is read as Swagger, and not as plain JSON Schema. */
  readonly keepsSwaggerDialect: boolean;
}

/** A sidecar without `version`, and a command without a sidecar, mean format 1. */
export function featuresOf({
  version = 1,
}: {
  readonly version?: number | undefined;
}): FormatFeatures {
  const isSecond = version >= 2;
  return {
    mergesLookAlikes: isSecond,
    narrowsTypes: isSecond,
    namesByMeaning: isSecond,
    keepsSwaggerDialect: isSecond,
  };
}
