# Which advice belongs to which answer, CONTRL and APERAK codes, by their meaning as the books have it, and which fields of the
# request it is about. Its wording is word.advice.NAME in the catalogue.

date:
  fields: [vertragsbeginn, vertragsende, ausfuehrungsdatum, aenderungsdatum]
  meanings:
    - Deadline missed
    - Ablehnung wg. Fristüberschreitung
    - Deadline missed for a disconnection on a fixed date
    - Deadline missed for a disconnection without a fixed date
    - Deadline missed; this is the current state of the data
    - The requested reading date is not allowed
    - The period of continued duty is exceeded
    - A start of supply by the ordering supplier falls in the period
    - a time is implausible

bound:
  fields: [vertragsbeginn, vertragsende]
  meanings:
    - The customer is still bound by contract

wait:
  meanings:
    - The matter is being investigated
    - Another Anmeldung is in progress

balancing:
  fields: [bilanzkreise.id]
  meanings:
    - Balancing problem

identify:
  fields: [marktlokationsId, messlokationsId]
  meanings:
    - The Messlokation has no device
    - The Messlokation cannot be found on site
    - The direction of flow does not fit the Marktlokation
    - No Marktlokation matches the data
    - the ID is unknown
    - the object was not found

narrow:
  fields: [marktlokationsId, messlokationsId, zaehler.geraetenummer]
  meanings:
    - Several Marktlokationen match the data
    - Several Marktlokationen match, and the customer does not single one out
    - the object is not unique

receiver:
  fields: [receiver]
  meanings:
    - The Marktlokation has passed to another grid operator
    - The grid operator has no gas connection at this address
    - 'Wrong process: complain to the meter operator instead'
    - the file is addressed to someone else
    - the object has left this grid area
    - the receiver is not assigned at that time
    - the receiver is not assigned to the tuple
    - the receiver's role does not process this message
    - The grid operator has no power connection at this address

remark:
  meanings:
    - Other reason, given in the remark
    - A technical reason, given in the remark
    - Failed for another reason, given in the remark
    - 'Failed: a practical reason, given in the remark'
    - 'Failed: a technical reason, given in the remark'
    - 'Failed: an obstacle, given in the remark'
    - There is an obstacle, given in the remark
    - a code that we do not know

reason:
  fields: [transaktionsgrund]
  meanings:
    - The Transaktionsgrund is implausible

entitled:
  meanings:
    - The sender is not entitled
    - the sender is not assigned at that time
    - the sender is not assigned to the tuple

done:
  meanings:
    - This has been carried out already
    - Sent twice
    - The contract has been terminated already
    - A disconnection has been ordered already
    - A reconnection has been ordered already
    - The Marktlokation is disconnected already
    - The Marktlokation is not disconnected
    - The MaBiS-Zählpunkt is active already
    - The MaBiS-Zählpunkt is inactive already
    - The Zählpunkt is active already
    - The Zählpunkt is deactivated already
    - The assignment exists already
    - The time series was received before

nocontract:
  fields: [receiver]
  meanings:
    - There is no contract any more

release:
  fields: [vertragsbeginn]
  meanings:
    - The old supplier refused to release the location

quantity:
  fields: [jahresverbrauchsprognose, kundenwert]
  meanings:
    - More than 2,250,000 kWh for a location on a standard load profile
    - Kundenwert above 6,200 kWh
    - More than 200,000 kWh for an unmetered installation

assurance:
  meanings:
    - A required assurance is missing

order:
  meanings:
    - Wrong price or calculation
    - The order goes beyond the offer

partner:
  meanings:
    - Metering problem
    - No fault could be found
    - The change is technically impossible
    - There is no such data
    - There are no such values
    - Not a case of Grund- or Ersatzversorgung
    - The values stay as they are
    - The meter operator has reported failure
    - Device was being calibrated
    - Device runs outside its operating range
    - Meter is faulty
    - Measurement is uncertain
    - The party responsible for the data did not answer
    - The master data was right as it stood
    - Not enough capacity
    - The location has no such master data
    - The Marktlokation takes no part in market communication
    - Another Marktlokation would be cut off too
    - Another supplier's start of supply has been confirmed
    - 'Failed: a legal obstacle was found on site'
    - 'Failed: no usable communication link'
    - 'Failed: the resource cannot be assigned as ordered on site'
    - Marktlokation and Messlokation are not one to one
    - No modern meter is installed
    - Reconnection is technically impossible
    - The Marktlokation is not billed by base and energy price
    - The Marktlokation was not disconnected on a supplier's order
    - The meter operator refused
    - Too late to cancel the reconnection
    - Too late to cancel the disconnection
    - A Messlokation has another meter operator than the Marktlokation
    - No smart metering system is installed
    - No supplier is assigned
    - Received outside the clearing phase for the Deltazeitreihenübertrag
    - The Marktlokation is not on low voltage
    - The profile is in no group that was subscribed to
    - There is no list for the Deltazeitreihenübertrag
    - 'Whole list refused: no subscription for this period'
    - 'Whole list refused: received outside the clearing phase'

visit:
  meanings:
    - No access
    - Communication failure
    - Power failure
    - 'Failed: access was actively refused'
    - 'Failed: access was passively refused'
    - 'Failed: no access to the location'
    - 'Failed: nobody was there'
    - 'Failed: still disconnected'

answered:
  meanings:
    - The Vorgang to be cancelled has been answered already
    - The order was refused, so there is nothing to cancel

check:
  meanings:
    - Accepted for another date
    - Accepted with corrections that affect balancing
    - Accepted with corrections that do not affect balancing
    - Accepted at the cost given in the message
    - Data checked; this is the valid state

syntax:
  meanings:
    - the syntax version is not supported
    - a value is invalid
    - something required is missing
    - a segment is not allowed at its position
    - there are too many parts
    - the decimal mark is wrong
    - a service character is invalid
    - a character is invalid
    - a service character is misused
    - test files are not accepted
    - the references in header and trailer differ
    - a count is wrong
    - the file holds no message
    - a segment is repeated too often
    - a group is repeated too often
    - a character is of the wrong type
    - no digit precedes the decimal mark
    - a value is too long
    - a value is too short

known:
  meanings:
    - the sender is unknown
    - the sender's role may not send this message

content:
  meanings:
    - a reference inside the Vorgang is broken
    - the tuple is unknown
    - a meter value has too many digits
    - a required item is missing
    - the time series is incomplete
    - an interval is zero or negative
    - a format is broken
    - there are too many codes for the package
    - a code is not allowed
    - there are too many repetitions
    - the Konfigurations-ID is unknown
    - it is not allowed for this kind of object
    - a property of the object differs

device:
  fields: [zaehler.geraetenummer]
  meanings:
    - Such values cannot exist at this location
    - Device was exchanged
    - the device number is unknown
    - the OBIS code is unknown

reference:
  meanings:
    - the file's reference was used before
    - the Vorgang that it refers to does not exist

areas:
  fields: [summenzeitreihen.regelzone, summenzeitreihen.bilanzierungsgebiete, summenzeitreihen.bilanzkreis]
  meanings:
    - Invalid Bilanzierungsgebiet
    - Invalid Bilanzierungsgebiet of the neighbouring grid operator
    - Invalid Bilanzierungsgebiet of the responsible grid operator
    - Invalid Bilanzkreis
    - Invalid redispatch Bilanzkreis of the connecting grid operator
    - Invalid redispatch Bilanzkreis of the requesting grid operator
    - The Bilanzierungsgebiet is not valid
    - The Regelzone is wrong
    - Wrong Regelzone
    - There is a balancing problem

zaehlpunkt:
  fields: [mabisZaehlpunkte, mabisZaehlpunkt]
  meanings:
    - Another MaBiS-Zählpunkt exists under this ID
    - Another Zählpunkt exists for this series
    - The ID is in use outside MaBiS
    - The Zählpunkt is wrongly assigned
    - The Zählpunktbezeichnung is not admitted
    - This MaBiS-Zählpunkt exists under another ID
    - 'Whole list refused: not the MaBiS-Zählpunkt that was asked for'

aggregation:
  fields: [summenzeitreihen.art]
  meanings:
    - Wrongly aggregated by Bilanzierungsgebiet
    - Wrongly aggregated by Regelzone

obis:
  fields: [produkte.obisKennzahl]
  meanings:
    - The OBIS code does not fit
    - The OBIS code does not fit the series
    - The medium does not fit

period:
  fields: [bilanzierungsbeginn, bilanzierungsende]
  meanings:
    - It cannot be deactivated, because values exist
    - Sent too early
    - The date is not permitted
    - This date is not allowed
    - This period is not allowed
    - Time series exist beyond the deactivation
    - 'Whole list refused: implausible period'

version:
  fields: [version]
  meanings:
    - Version not allowed
    - Version of the profile family not allowed
    - Version of the profile not allowed
    - 'Whole list refused: version not allowed'

clearing:
  meanings:
    - Data needed for balancing are missing
    - Data needed for balancing are wrong
    - 'Correction: a Marktlokation is missing from the list'
    - 'Correction: balancing data is wrong or missing'
    - 'Correction: the Marktlokation does not belong in the list'
    - 'Correction: the Marktlokation is listed under the wrong grid operator'
    - 'Correction: the Marktlokation is listed under the wrong supplier'
    - 'Correction: unknown Marktlokation'
    - The energy quantity is wrong or implausible
    - The list lacks this entry

profile:
  meanings:
    - The lowest temperature index differs from the profile's definition
    - The number of temperature indices differs from the profile's definition
    - The unit differs from the profile's definition

agreement:
  meanings:
    - Ending the assignment is not as agreed
    - The assignment is not as agreed
    - There is no such assignment

responsible:
  meanings:
    - Not a party to this Netzzeitreihe
    - Not entitled to activate this type of time series
    - Not entitled to this Netzzeitreihe

invoice_storno:
  meanings:
    - The invoice to be cancelled is unknown
    - The invoice has been cancelled before
    - The cancellation has another invoice type than the original
    - The cancellation has another period or date of service than the original
    - An amount of the cancellation does not mirror the original
    - An accepted invoice for grid use has set off this instalment

invoice_twice:
  meanings:
    - Invoice number was used before
    - Part of the period has been billed before
    - The disconnection order has been billed before
    - Invoice sent twice

invoice_talk:
  meanings:
    - The meter operator declines to pay, and gives its reason
    - Another fault in the head, given in the remark
    - Another fault in the position, given in the remark
    - There is no ground for charging late payment
    - The price is unreasonable
    - It was not agreed that the supplier pays for reactive energy
    - The supplier declines to pay, and gives its reason
    - 'Still refused: the objections stand'
    - Still refused, for faults that were not named before
    - Recipient disputes the tax treatment
    - Other reason, such as an unknown original invoice

invoice_values:
  meanings:
    - The values needed to check the invoice are missing
    - The quantity of reactive energy is wrong
    - Readings or quantities for grid use are missing
    - Readings or quantities for grid use are wrong
    - Balanced quantity is missing
    - Balanced quantity is wrong
    - Grid use has not been billed
    - Allocation list is missing
    - Wrong Mehr-/Mindermenge
    - Period of the balanced quantity does not fit

invoice_prices:
  meanings:
    - The position differs from the confirmed offer
    - The price is not the agreed one
    - The supplier has no valid price sheet for disconnections
    - The item is not that for a cancelled disconnection
    - The price sheet has another price, or none, for a cancelled disconnection
    - The items are not those for disconnection and reconnection
    - The price sheet has another price, or none, for disconnection or reconnection
    - The item is not that for a failed disconnection
    - The price sheet has another price, or none, for a failed disconnection
    - The supplier has no valid price sheet for late payment
    - The item is not that for late payment
    - The price sheet has another price, or none, for late payment
    - The supplier has no valid price sheet for other services
    - The item is not one for reactive energy
    - The price sheet has another price, or none, for reactive energy
    - Item was not agreed

invoice_order:
  meanings:
    - The offer for taking over the devices was not confirmed
    - The invoice does not refer to the latest order
    - The disconnection order is unknown
    - The invoice said to be paid late is unknown

invoice_form:
  meanings:
    - The invoice lacks details that § 14 UStG demands
    - The invoice is dated in the future
    - The invoice is dated before its period ends or the work was done
    - This kind of invoice cannot end in a refund
    - Too little time is given for payment
    - A position has the wrong VAT rate
    - The invoice is dated before its period ends
    - Reverse charge is missing or not allowed
    - Invalid invoice date

invoice_period:
  meanings:
    - The meter operator did not have the location on any day of the period
    - The position does not end before the invoice's period or date of service does
    - The position begins before the invoice's period
    - The billing period is wrong
    - The supplier did not have the location on any day of the period
    - Wrong billing period, though within the contract
    - Unknown Marktlokation or Messlokation
    - Billing does not start when the contract does
    - Billing does not end when the contract does
    - Wrong start of balancing
    - Wrong end of grid use

invoice_sums:
  meanings:
    - The position is miscalculated
    - A position is missing
    - The taxable amount is not the sum of the positions at that rate
    - The tax does not follow from the net positions and their rate
    - The gross total is wrong
    - Wrong instalment amount
    - Wrong prepaid amount
    - Wrong quantity of time
