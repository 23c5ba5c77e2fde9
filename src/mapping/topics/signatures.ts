import type { Signature } from '../../model/model';
import { Integer, numberOf, type Ref } from '../../part21/values';
import type { EntityRecord } from '../entities';
import type { EntityView } from '../graph';
import type { Reader } from '../reader';
import type { Topic, Writer } from '../topic';

const [APPROVED, SIGN_OFF, SIGNATURE] = ['approved', 'sign off', 'signature'];

/** AP214 wants an organisation for each person. A nameless one says that it is not known. */
const signerRef = ({ surname, organization }: Signature['row'], writer: Writer): Ref =>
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

function signOff(date: string, signed: Ref, writer: Writer): EntityRecord {
  const [day_component, month_component, year_component] = date.split('.').map((part) => new Integer(Number(part)));
  return {
    entity: 'APPLIED_DATE_ASSIGNMENT',
    assigned: writer.shared('date', date, () => ({
      entity: 'CALENDAR_DATE',
      year_component,
      day_component,
      month_component,
    })),
    role: writer.shared('day role', SIGN_OFF, () => ({ entity: 'DATE_ROLE', name: SIGN_OFF })),
    items: [signed],
  };
}

/** With a date it is an approval. AP214 allows none without one, so until it is dated it only gives a person a role. */
export const signatureTopic: Topic<Signature> = {
  nodes: (model) => model.signatures,
  record({ row, version }, writer) {
    const [signer, items] = [signerRef(row, writer), [writer.ref(version)]];
    if (row.date === '') {
      const role = writer.shared('signing role', row.role, () =>
        writer.add({ entity: 'PERSON_AND_ORGANIZATION_ROLE', name: row.role }, (item) => [
          { entity: 'DESCRIPTION_ATTRIBUTE', attribute_value: SIGNATURE, item },
        ]),
      );
      return { entity: 'APPLIED_PERSON_AND_ORGANIZATION_ASSIGNMENT', assigned: signer, role, items };
    }
    const status = writer.shared('approval status', APPROVED, () => ({ entity: 'APPROVAL_STATUS', name: APPROVED }));
    const role = writer.shared('approval role', row.role, () => ({ entity: 'APPROVAL_ROLE', role: row.role }));
    const assigned = writer.add({ entity: 'APPROVAL', status, level: row.role }, (approval) => [
      signOff(
        row.date,
        writer.add({
          entity: 'APPROVAL_PERSON_ORGANIZATION',
          person_organization: signer,
          authorized_approval: approval,
          role,
        }),
        writer,
      ),
    ]);
    return { entity: 'APPLIED_APPROVAL_ASSIGNMENT', assigned, items };
  },
  read: readSignatures,
  instances: ({ row }) => row.instances!.slice(0, 1),
};

function dayOf(date: EntityView | undefined): string {
  const day = date?.ref('date_component') ?? date;
  const [year = 0, ...rest] = ['year', 'month', 'day'].map((part) => numberOf(day?.get(`${part}_component`)));
  return year < 1900 ? '' : [...rest.reverse().map((part) => String(part).padStart(2, '0')), year].join('.');
}

/** CAD systems fill the approvals that AP203 demands with people who are nobody. */
const isPlaceholder = (surname: string, role: string) =>
  role === '' || role === 'approver' || /^(|unspecified|none|unknown|user|root|last ?name)$/i.test(surname);

function readSignatures(reader: Reader): void {
  const { graph } = reader;
  const descriptions = graph.referring('DESCRIPTION_ATTRIBUTE', 'item');
  const signers = graph.referring('APPROVAL_PERSON_ORGANIZATION', 'authorized_approval');
  const dates = [
    graph.referring('APPLIED_DATE_ASSIGNMENT', 'items'),
    graph.referring('APPLIED_DATE_AND_TIME_ASSIGNMENT', 'items'),
  ];

  function add(
    assignment: EntityView,
    signer: EntityView | undefined,
    role: string,
    ...parts: (EntityView | undefined)[]
  ): void {
    const [person, organization] = [signer?.ref('the_person'), signer?.ref('the_organization')];
    const [surname, [dated]] = [person?.key('last_name') ?? '', parts];
    for (const id of isPlaceholder(surname, role) || !reader.since(2, assignment.id)
      ? []
      : assignment.refIds('items')) {
      const version = reader.versions.get(id)?.row;
      if (!version) continue;
      const cells = {
        product: version.product,
        version: version.id,
        role,
        surname,
        organization: organization?.key('name') ?? '',
        date: dayOf(dated?.ref('assigned')),
      };
      reader.add('signatures', cells, [assignment.id, id]);
      graph.take(assignment, signer, person, organization, dated?.ref('assigned'), dated?.ref('role'), ...parts);
    }
  }

  for (const item of graph.all('APPLIED_PERSON_AND_ORGANIZATION_ASSIGNMENT')) {
    const [role, mark] = [item.ref('role'), descriptions.get(item.refId('role'))?.[0]];
    if (role && mark?.key('attribute_value') === SIGNATURE)
      add(item, item.ref('assigned'), role.key('name'), undefined, role, mark);
  }
  for (const item of graph.all('APPLIED_APPROVAL_ASSIGNMENT')) {
    const approval = item.ref('assigned');
    for (const signed of approval?.ref('status')?.key('name') === APPROVED ? (signers.get(approval.id) ?? []) : []) {
      const dated = dates.map((each) => each.get(signed.id)?.[0]).find(Boolean);
      add(
        item,
        signed.ref('person_organization'),
        signed.ref('role')?.key('role') ?? '',
        dated,
        signed,
        signed.ref('role'),
        approval,
        approval?.ref('status'),
      );
    }
  }
  reader.sort('signatures', ([id]) => id);
}
