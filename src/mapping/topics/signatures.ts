// «Подписи». A signature with a date is an approval. AP214 allows no approval without a date, so an undated signature
// only gives a person a role.
import type { Signature } from '../../model/model';
import { Integer, numberOf, type Ref } from '../../part21/values';
import type { RowOf } from '../../sheets/book';
import type { EntityRecord } from '../entities';
import type { EntityView } from '../graph';
import type { Reader } from '../reader';
import type { Topic, Writer } from '../topic';

const APPROVED_STATUS = 'approved';
const DATE_ROLE = 'sign off';
/** The description that marks a person's role as an undated signature, since people have other roles too. */
const SIGNATURE_MARK = 'signature';

export const signatureTopic: Topic<Signature> = {
  nodes: (model) => model.signatures,
  record({ row, version }, writer) {
    const signer = signerRef(row, writer);
    const items = [writer.ref(version)];
    if (row.date === '') {
      const role = signingRoleRef(row.role, writer);
      return { entity: 'APPLIED_PERSON_AND_ORGANIZATION_ASSIGNMENT', assigned: signer, role, items };
    }
    return { entity: 'APPLIED_APPROVAL_ASSIGNMENT', assigned: writeApproval(row, signer, writer), items };
  },
  read: readSignatures,
  // The row's other instance is the version that is signed.
  instances: ({ row }) => row.instances!.slice(0, 1),
};

/** AP214 requires an organisation for each person, so an unknown organisation is written with a blank name. */
const signerRef = ({ surname, organization }: RowOf<'signatures'>, writer: Writer): Ref =>
  writer.shared('signer', `${surname}\0${organization}`, () => ({
    entity: 'PERSON_AND_ORGANIZATION',
    the_person: writer.add({
      entity: 'PERSON',
      id: [surname, organization].filter(Boolean).join(', '),
      last_name: surname,
    }),
    the_organization: writer.shared('organization', organization, () => ({
      entity: 'ORGANIZATION',
      name: organization,
    })),
  }));

const signingRoleRef = (name: string, writer: Writer): Ref =>
  writer.shared('signing role', name, () =>
    writer.add({ entity: 'PERSON_AND_ORGANIZATION_ROLE', name }, (item) => [
      { entity: 'DESCRIPTION_ATTRIBUTE', attribute_value: SIGNATURE_MARK, item },
    ]),
  );

function writeApproval(row: RowOf<'signatures'>, signer: Ref, writer: Writer): Ref {
  const status = writer.shared('approval status', APPROVED_STATUS, () => ({
    entity: 'APPROVAL_STATUS',
    name: APPROVED_STATUS,
  }));
  const role = writer.shared('approval role', row.role, () => ({ entity: 'APPROVAL_ROLE', role: row.role }));
  return writer.add({ entity: 'APPROVAL', status, level: row.role }, (approval) => {
    const approver = writer.add({
      entity: 'APPROVAL_PERSON_ORGANIZATION',
      person_organization: signer,
      authorized_approval: approval,
      role,
    });
    return [dateAssignmentRecord(row.date, approver, writer)];
  });
}

/** `date` is as the cell has it: `31.12.2025`. */
function dateAssignmentRecord(date: string, approver: Ref, writer: Writer): EntityRecord {
  const [day, month, year] = date.split('.').map((part) => new Integer(Number(part)));
  return {
    entity: 'APPLIED_DATE_ASSIGNMENT',
    assigned: writer.shared('date', date, () => ({
      entity: 'CALENDAR_DATE',
      year_component: year,
      day_component: day,
      month_component: month,
    })),
    role: writer.shared('day role', DATE_ROLE, () => ({ entity: 'DATE_ROLE', name: DATE_ROLE })),
    items: [approver],
  };
}

/** One person's signature on the versions that an assignment names. */
interface SignatureReading {
  assignment: EntityView;
  /** The `person_and_organization`. */
  signer: EntityView | undefined;
  role: string;
  date?: EntityView;
  /** The other instances that the signature is made of. */
  parts: (EntityView | undefined)[];
}

function readSignatures(reader: Reader): void {
  readUndatedSignatures(reader);
  readApprovals(reader);
  reader.sortRows('signatures', ([assignment]) => assignment);
}

function readUndatedSignatures(reader: Reader): void {
  const { graph } = reader;
  const descriptions = graph.referrersOf('DESCRIPTION_ATTRIBUTE', 'item');
  for (const assignment of graph.all('APPLIED_PERSON_AND_ORGANIZATION_ASSIGNMENT')) {
    const role = assignment.ref('role');
    if (!role) continue;
    const mark = descriptions.get(role.id)?.[0];
    if (mark?.trimmedText('attribute_value') !== SIGNATURE_MARK) continue;
    const signer = assignment.ref('assigned');
    addSignatureRows(reader, { assignment, signer, role: role.trimmedText('name'), parts: [role, mark] });
  }
}

function readApprovals(reader: Reader): void {
  const { graph } = reader;
  const approvers = graph.referrersOf('APPROVAL_PERSON_ORGANIZATION', 'authorized_approval');
  const dates = graph.referrersOf('APPLIED_DATE_ASSIGNMENT', 'items');
  const datesWithTime = graph.referrersOf('APPLIED_DATE_AND_TIME_ASSIGNMENT', 'items');
  const dateAssignmentOf = ({ id }: EntityView) => dates.get(id)?.[0] ?? datesWithTime.get(id)?.[0];

  for (const assignment of graph.all('APPLIED_APPROVAL_ASSIGNMENT')) {
    const approval = assignment.ref('assigned');
    const status = approval?.ref('status');
    if (!approval || status?.trimmedText('name') !== APPROVED_STATUS) continue;
    for (const approver of approvers.get(approval.id) ?? []) {
      const role = approver.ref('role');
      const dateAssignment = dateAssignmentOf(approver);
      addSignatureRows(reader, {
        assignment,
        signer: approver.ref('person_organization'),
        role: role?.trimmedText('role') ?? '',
        date: dateAssignment?.ref('assigned'),
        parts: [approval, status, approver, role, dateAssignment, dateAssignment?.ref('role')],
      });
    }
  }
}

function addSignatureRows(reader: Reader, { assignment, signer, role, date, parts }: SignatureReading): void {
  const person = signer?.ref('the_person');
  const organization = signer?.ref('the_organization');
  const surname = person?.trimmedText('last_name') ?? '';
  if (isPlaceholder(surname, role)) return;
  for (const versionId of assignment.refIds('items')) {
    const version = reader.versions.get(versionId)?.row;
    if (!version) continue;
    const cells = {
      product: version.product,
      version: version.id,
      role,
      surname,
      organization: organization?.trimmedText('name') ?? '',
      date: date ? dateCell(date) : '',
    };
    reader.addRow('signatures', cells, [assignment.id, versionId]);
    reader.graph.markImported(assignment, signer, person, organization, date, ...parts);
  }
}

const PLACEHOLDER_SURNAME = /^(|unspecified|none|unknown|user|root|last ?name)$/i;

/** AP203 demands approvals, so CAD systems fill them with made-up people. */
const isPlaceholder = (surname: string, role: string) =>
  role === '' || role === 'approver' || PLACEHOLDER_SURNAME.test(surname);

/** A date before this year, such as one in the year 0, is a placeholder. */
const MIN_YEAR = 1900;

/** A `calendar_date` or a `date_and_time` as `31.12.2025`. */
function dateCell(dateOrTime: EntityView): string {
  const date = dateOrTime.ref('date_component') ?? dateOrTime;
  const year = numberOf(date.get('year_component')) ?? 0;
  if (year < MIN_YEAR) return '';
  const twoDigits = (attribute: string) => String(numberOf(date.get(attribute))).padStart(2, '0');
  return `${twoDigits('day_component')}.${twoDigits('month_component')}.${year}`;
}
