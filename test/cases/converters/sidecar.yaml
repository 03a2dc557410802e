# Built-in converters, with and without options, and JSON inside a string.
types:
  Booking: { samples: [booking.json] }
rules:
  Booking.day: { convert: { use: date, pattern: dd.MM.yyyy } }
  Booking.made: { convert: unixSeconds }
  Booking.guests: { convert: integer }
  Booking.paid: { convert: { use: boolean, truthy: [Y], falsy: [N] } }
  Booking.rooms: { convert: split }
  Booking.wishes: { convert: json }
