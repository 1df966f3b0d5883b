function id = ids(P)
% The identities, in the shape of P. A gap that an assignment beyond the end has left has 0.
    members = unwrap(P);
    id = zeros(size(members));
    id(~cellfun('isempty', {members.id})) = [members.id];
end
