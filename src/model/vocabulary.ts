/** Words for a person in some role. Objects of one shape under such keys are one entity. */
export const PERSON_ROLES =
  /^(user|owner|sender|author|actor|assignee|creator|member|reviewer|committer|requester|recipient|receiver|editor|manager|reporter|uploader|pusher|follower|inviter|account|by)$/;
